using System.Runtime.CompilerServices;

namespace Jets.Transforms;

/// <summary>
/// Finds like nodes: those that do the same to operands of equal shapes. Nodes of one shape lie at one depth, so none depends on another
/// and they can share an instruction. A node's shape is greater than those of its operands.
/// </summary>
internal sealed class Shapes
{
    private readonly Graph _graph;
    private readonly int[] _kindsOfInputs;
    private readonly int[] _shapes;

    // The graph with all constants taken for one, and all inputs of a kind. A shape is a node of it.
    private readonly GraphBuilder _outline = new(inputs: 0, shares: true);
    private readonly List<int> _sizes = [];

    private Shapes(Graph graph, int[] kindsOfInputs, int[] uses)
    {
        _graph = graph;
        _kindsOfInputs = kindsOfInputs;
        Sums = new FlattenedSums(graph, uses);
        _shapes = uses;
    }

    public FlattenedSums Sums { get; }

    public int Count => _sizes.Count;

    public int this[int node] => _shapes[node];

    /// <summary>Null as soon as more than <paramref name="most"/> are found. It takes over the array of uses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Shapes? Of(Graph graph, int[] kindsOfInputs, int[] uses, int most)
    {
        var shapes = new Shapes(graph, kindsOfInputs, uses);
        var found = 0;
        for (var n = 0; n < graph.Count && found <= most; n++)
        {
            if (shapes.Sums.Exists(n) && shapes.Add(n))
                found++;
        }

        return found <= most ? shapes : null;
    }

    /// <summary>The number of nodes that have a shape.</summary>
    public int Size(int shape) => _sizes[shape];

    /// <summary>The code if each shape of enough nodes made one group, and the number of operations.</summary>
    public (CodeSize Code, int Operations) LeastCode(int narrowest)
    {
        var (singles, groups, operations) = (0, 0, 0);
        for (var shape = 0; shape < Count; shape++)
        {
            var size = _outline[shape].Operands.IsEmpty ? 0 : _sizes[shape];
            singles += size < narrowest ? size : 0;
            groups += size < narrowest ? 0 : 1;
            operations += size;
        }

        return (new(singles, groups), operations);
    }

    /// <summary>A product's two, and a sum's first two, are in the order of their shapes. They last until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<WeightedNode> Operands(int n)
    {
        var operands = Sums.Operands(n);
        if (_graph.Nodes[n].Op is Op.Add or Op.Subtract or Op.Multiply && _shapes[operands[0].Node] > _shapes[operands[1].Node])
            (operands[0], operands[1]) = (operands[1], operands[0]);
        return operands;
    }

    /// <summary>Whether the node is the first of its shape.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Add(int n)
    {
        var shape = _shapes[n] = _outline.Append(Outline(n));
        while (_sizes.Count <= shape)
            _sizes.Add(0);
        return ++_sizes[shape] == 1;
    }

    /// <summary>A square costs half a product, and a constant exponent may turn a power into a square root.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Node Outline(int n)
    {
        var node = _graph.Nodes[n];
        return node.Op switch
        {
            Op.Input => new(Op.Input, _kindsOfInputs[node.A]),
            Op.Constant => new(Op.Constant, -1),
            Op.Add or Op.Subtract => OutlineOfSum(Operands(n)),
            Op.Multiply when node.A == node.B => new(Op.Multiply, _shapes[node.A], _shapes[node.A], 1),
            Op.Multiply => new(Op.Multiply, Math.Min(_shapes[node.A], _shapes[node.B]), Math.Max(_shapes[node.A], _shapes[node.B])),
            Op.ApplyBinary when _graph.Nodes[node.B].Op == Op.Constant =>
                new(Op.ApplyBinary, _shapes[node.A], _outline.Append(new Node(Op.Constant, node.B)), node.C),
            _ => node.Renumbered(_shapes),
        };
    }

    /// <summary>All terms but the last are a list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Node OutlineOfSum(ReadOnlySpan<WeightedNode> terms)
    {
        var list = _shapes[terms[0].Node];
        foreach (var term in terms[1..^1])
            list = _outline.Append(new Node(Op.Join, list, _shapes[term.Node]));
        return new(Op.Add, list, _shapes[terms[^1].Node]);
    }
}
