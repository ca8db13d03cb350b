using System.Runtime.CompilerServices;

namespace Jets.Transforms;

/// <summary>The way from a node to one operand, which derivatives take where its gate is open.</summary>
internal readonly record struct Edge(int Operand, Gate Gate)
{
    public bool Exists => Gate != Gate.Shut;
}

/// <summary>A graph at a point: the value of every node, and the edges along which derivatives flow there.</summary>
internal sealed class Trace<T> where T : IFloatingPointIeee754<T>
{
    private readonly Dictionary<int, (Gate WhenTrue, Gate WhenFalse)> _branches = [];

    /// <summary>The first <paramref name="variables"/> inputs vary, but for any that are held. The rest are parameters.</summary>
    /// <param name="graph">Its calls count as constants, so they must have been expanded.</param>
    /// <param name="inputs">The point, and then the parameters.</param>
    /// <param name="variables">The number of coordinates of the point.</param>
    /// <param name="isFinal">On expressions: whether it is sure that nothing will differentiate by the parameters.</param>
    /// <param name="held">Variables that do not vary after all.</param>
    public Trace(Graph graph, ReadOnlySpan<T> inputs, int variables, bool isFinal = false, int[]? held = null)
        : this(graph, variables, Evaluation.Values(graph, inputs), new Gate[graph.Count], isFinal, held)
    {
    }

    /// <summary>From the nodes' values, and gates that are all shut.</summary>
    public Trace(Graph graph, int variables, T[] values, Gate[] varies, bool isFinal = false, int[]? held = null)
    {
        Graph = graph;
        Variables = variables;
        Values = values;
        Varies = varies;
        varies.AsSpan(0, variables).Fill(Gate.Open);
        foreach (var variable in held ?? [])
            varies[variable] = Gate.Shut;
        var zeros = new ConstantZeros<T>(this, isFinal);
        var nodes = graph.Nodes;
        for (var n = variables; n < nodes.Length; n++)
        {
            if (nodes[n].Op == Op.Select)
                _branches[n] = Gates.Branches(Values[nodes[n].A]);
            var (first, second) = Edges(n);
            varies[n] = Gates.Both(Gates.Either(first.Gate, second.Gate), zeros.Spare(n));
        }
    }

    private Trace(Trace<T> whole, Graph part)
    {
        Graph = part;
        Variables = whole.Variables;
        Values = whole.Values;
        Varies = whole.Varies;
        Gates = whole.Gates;
        _branches = whole._branches;
    }

    public Graph Graph { get; }

    public int Variables { get; }

    public T[] Values { get; }

    public Gates<T> Gates { get; } = new();

    /// <summary>Whether each node depends on the variables. One that does not has no derivative to go wrong.</summary>
    public Gate[] Varies { get; }

    /// <summary>Is shown the adjoints of each mixed sweep, so that a watch need not sweep again.</summary>
    public Action<MultiDualField<T>>? OnPulled { get; set; }

    public T Output(int index) => Values[Graph.Outputs[index]];

    /// <summary>The trace of some of the outputs.</summary>
    public Trace<T> Giving(int[] outputs) => new(this, Graph.Giving(outputs, Graph.Guards));

    /// <summary>The values of the inputs, declared and captured, in the order of their numbers.</summary>
    public T[] Inputs() => [.. Values.Take(Graph.Count).Where((_, n) => Graph.Nodes[n].Op == Op.Input)];

    /// <summary>The operands that vary and that the node varies with. For a Select they are its two branches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Edge First, Edge Second) Edges(int n)
    {
        ref readonly var node = ref Graph.Nodes[n];
        return node.Op switch
        {
            _ when node.IsFlat => default,
            Op.Negate or Op.Abs or Op.Apply => (new(node.A, Varies[node.A]), default),
            Op.Select => BranchEdges(n, node),
            _ => (new(node.A, Varies[node.A]), new(node.B, Varies[node.B])),
        };
    }

    /// <summary>Whether a derivative of any output passes through each node.</summary>
    public Gate[] Live()
    {
        var live = new Gate[Graph.Count];
        foreach (var output in Graph.Outputs)
            live[output] = Varies[output] == Gate.Shut ? Gate.Shut : Gate.Open;
        return Live(live);
    }

    /// <summary>The same from some nodes that are marked already. It fills the array that it is given.</summary>
    public Gate[] Live(Gate[] live)
    {
        for (var n = Graph.Count - 1; n >= Variables; n--)
        {
            if (live[n] != Gate.Shut)
                Spread(live, n, Edges(n));
        }

        return live;
    }

    /// <summary>One step of <see cref="Live()"/>, for a sweep that runs backward anyway.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Spread(Gate[] live, int n, (Edge First, Edge Second) edges)
    {
        var (whenTrue, whenFalse) = Scalar.IsSymbolic<T>() && Graph.Nodes[n].Op == Op.Select ? _branches[n] : (Gate.Open, Gate.Open);
        if (edges.First.Exists)
            live[edges.First.Operand] = Gates.Either(live[edges.First.Operand], Gates.Both(live[n], whenTrue));
        if (edges.Second.Exists)
            live[edges.Second.Operand] = Gates.Either(live[edges.Second.Operand], Gates.Both(live[n], whenFalse));
    }

    private (Edge, Edge) BranchEdges(int n, in Node node)
    {
        var (whenTrue, whenFalse) = _branches[n];
        return (new(node.B, Gates.Both(whenTrue, Varies[node.B])), new(node.C, Gates.Both(whenFalse, Varies[node.C])));
    }
}
