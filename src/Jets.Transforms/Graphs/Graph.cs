using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Jets.Transforms;

/// <summary>A recorded program: its operations in the order they ran, with exact constants and the comparisons it branched on.</summary>
public sealed class Graph
{
    private readonly Node[] _listed;
    private readonly int _unlisted;

    // A race only lists them twice.
    private Node[]? _nodes;

    /// <summary>Takes the arrays over: nothing may write to them afterwards.</summary>
    /// <remarks>The nodes may leave out the inputs, and may have spare room after a count.</remarks>
    internal Graph(int inputs, Node[] nodes, object[] table, int[] outputs, Guard[] guards, bool listsInputs = true, int? count = null)
    {
        Inputs = inputs;
        _listed = nodes;
        _unlisted = listsInputs ? 0 : inputs;
        Count = count ?? _unlisted + nodes.Length;
        _nodes = listsInputs ? nodes : null;
        Table = table;
        Outputs = outputs;
        Guards = guards;
    }

    /// <summary>The number of nodes: inputs, constants and operations.</summary>
    public int Count { get; }

    /// <summary>The number of inputs that were declared. They are the first nodes.</summary>
    internal int Inputs { get; }

    /// <summary>A graph with loops may have millions of inputs, which are listed only when this is read.</summary>
    internal ReadOnlySpan<Node> Nodes
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.CreateReadOnlySpan(ref MemoryMarshal.GetArrayDataReference(Storage), Count);
    }

    /// <summary>The same for a query.</summary>
    internal IEnumerable<Node> EachNode => new ArraySegment<Node>(Storage, 0, Count);

    /// <summary>The array that starts with the nodes, for a graph that shares them.</summary>
    internal Node[] Storage => _nodes ?? ListInputs();

    /// <summary>The nodes after the declared inputs.</summary>
    internal ReadOnlySpan<Node> Operations => _listed.AsSpan(Inputs - _unlisted, Count - Inputs);

    /// <summary>The primitives and fractions that nodes refer to.</summary>
    internal object[] Table { get; }

    internal int[] Outputs { get; }

    internal Guard[] Guards { get; }

    /// <summary>The left and the right side of each guard in turn.</summary>
    internal int[] GuardOperands => [.. Guards.SelectMany(guard => new[] { guard.Left, guard.Right })];

    internal bool HasCalls => Array.Exists(Table, entry => entry is ISubprogram);

    internal bool HasLoops => Array.Exists(Table, entry => entry is ISubprogram { TakesLists: true });

    internal Node this[int n] => n < _unlisted ? new Node(Op.Input, n) : _listed[n - _unlisted];

    /// <summary>The graph in Graphviz's DOT language.</summary>
    public string ToDot() => GraphText.Dot(this);

    /// <summary>The program, one operation to a line.</summary>
    public override string ToString() => GraphText.Listing(this);

    /// <summary>The same nodes as a function with other results, and no guards but these.</summary>
    internal Graph Giving(int[] outputs, Guard[]? guards = null) => _nodes is { } nodes
        ? new(Inputs, nodes, Table, outputs, guards ?? [], listsInputs: true, Count)
        : new(Inputs, _listed, Table, outputs, guards ?? [], listsInputs: false, Count);

    internal bool IsSameAs(Graph other) =>
        Inputs == other.Inputs
        && Has(other.Operations)
        && Outputs.AsSpan().SequenceEqual(other.Outputs)
        && Guards.AsSpan().SequenceEqual(other.Guards)
        && Table.AsSpan().SequenceEqual(other.Table);

    internal bool Has(ReadOnlySpan<Node> operations) => MemoryMarshal.AsBytes(Operations).SequenceEqual(MemoryMarshal.AsBytes(operations));

    /// <summary>A hash that agrees with <see cref="IsSameAs"/>.</summary>
    internal int Fingerprint()
    {
        var hash = default(HashCode);
        hash.AddBytes(MemoryMarshal.AsBytes(Operations));
        return hash.ToHashCode();
    }

    /// <summary>How often each node is read on the way to the outputs; 0 for one that they do not need.</summary>
    internal int[] CountUses()
    {
        var uses = new int[Count];
        foreach (var output in Outputs)
            uses[output]++;
        for (var n = Count - 1; n >= Inputs; n--)
        {
            if (uses[n] == 0)
                continue;
            foreach (var operand in _listed[n - _unlisted].Operands)
                uses[operand]++;
        }

        return uses;
    }

    /// <summary>The last node that needs each node: <see cref="Count"/> for an output, and 0 if there is none.</summary>
    internal int[] LastUses()
    {
        var last = new int[Count];
        foreach (var output in Outputs)
            last[output] = Count;
        for (var n = Count - 1; n >= 0; n--)
        {
            if (last[n] == 0)
                continue;
            foreach (var operand in Nodes[n].Operands)
                last[operand] = Math.Max(last[operand], n);
        }

        return last;
    }

    /// <summary>Writes so many inputs, and then the operations, to the start of an array.</summary>
    internal static Node[] List(int inputs, ReadOnlySpan<Node> operations, Node[] nodes)
    {
        operations.CopyTo(nodes.AsSpan(inputs));
        for (var i = 0; i < inputs; i++)
            nodes[i] = new Node(Op.Input, i);
        return nodes;
    }

    private Node[] ListInputs() => _nodes = List(Inputs, Operations, GC.AllocateUninitializedArray<Node>(Count));
}
