using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Jets.Transforms;

/// <summary>An operand. Only the terms of a sum have a weight other than 1.</summary>
internal readonly record struct WeightedNode(int Node, double Weight = 1);

/// <summary>Each node as the grouping sees it. A chain of additions is one sum, with a constant weight for each term.</summary>
internal sealed class FlattenedSums
{
    private readonly Graph _graph;
    private readonly Link[] _links;
    private readonly bool[] _exists;
    private readonly List<WeightedNode> _operands = [];

    /// <summary>It overwrites the <paramref name="uses"/> of the nodes.</summary>
    public FlattenedSums(Graph graph, int[] uses)
    {
        _graph = graph;
        _links = Links(graph.Nodes, uses);
        _exists = new bool[graph.Count];
        MarkExisting();
    }

    /// <summary>The operand that a sum extends: a sum that nothing else reads.</summary>
    private enum Link : byte
    {
        None,
        First,
        Second,
    }

    public static bool IsSum(in Node node) => node.Op is Op.Add or Op.Subtract;

    /// <summary>False for a node that nothing needs, or that is only a part of a longer sum.</summary>
    public bool Exists(int n) => _exists[n];

    /// <summary>For a sum, its terms in the order in which they are added. They last until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<WeightedNode> Operands(int n)
    {
        _operands.Clear();
        ref readonly var node = ref _graph.Nodes[n];
        if (IsSum(node))
            return Terms(n);
        foreach (var operand in node.Operands)
            _operands.Add(new(operand));
        return CollectionsMarshal.AsSpan(_operands);
    }

    /// <summary>A sum extends the longer of two chains. The order of the additions is kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Link[] Links(ReadOnlySpan<Node> nodes, int[] uses)
    {
        var links = new Link[nodes.Length];

        // Each node's count gives way to the length of the chain that its reader could extend.
        var lengths = uses;
        for (var n = 0; n < nodes.Length; n++)
        {
            if (uses[n] == 0 || !IsSum(nodes[n]))
            {
                lengths[n] = 0;
                continue;
            }

            var first = lengths[nodes[n].A];
            var second = nodes[n].Op == Op.Add ? lengths[nodes[n].B] : 0;
            links[n] = first + second == 0 ? Link.None : first >= second ? Link.First : Link.Second;
            lengths[n] = uses[n] == 1 ? Math.Max(first, second) + 1 : 0;
        }

        return links;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static WeightedNode Term(ReadOnlySpan<Node> nodes, int n, double sign) => nodes[n] switch
    {
        { Op: Op.Negate } negation => new(negation.A, -sign),
        { Op: Op.Multiply } product when nodes[product.A].IsDouble => new(product.B, sign * nodes[product.A].Value),
        _ => new(n, sign),
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MarkExisting()
    {
        var nodes = _graph.Nodes;
        var isExtended = new bool[nodes.Length];
        _exists.AsSpan(0, _graph.Inputs).Fill(true);
        foreach (var output in _graph.Outputs)
            _exists[output] = true;
        for (var n = nodes.Length - 1; n >= 0; n--)
        {
            var operands = _exists[n] || isExtended[n] ? nodes[n].Operands : [];
            for (var place = 0; place < operands.Length; place++)
            {
                if (_links[n] == Link.First + (byte)place)
                    isExtended[operands[place]] = true;
                else
                    _exists[IsSum(nodes[n]) ? Term(nodes, operands[place], 1).Node : operands[place]] = true;
            }
        }
    }

    /// <summary>The chain is walked from its end, so its terms are turned round.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<WeightedNode> Terms(int sum)
    {
        var nodes = _graph.Nodes;
        for (var n = sum; ; n = _links[n] == Link.First ? nodes[n].A : nodes[n].B)
        {
            if (_links[n] != Link.Second)
                _operands.Add(Term(nodes, nodes[n].B, nodes[n].Op == Op.Add ? 1 : -1));
            if (_links[n] != Link.First)
                _operands.Add(Term(nodes, nodes[n].A, 1));
            if (_links[n] == Link.None)
                break;
        }

        // A sum that starts as 0 − x is like one that starts as x.
        var terms = CollectionsMarshal.AsSpan(_operands);
        if (terms.Length > 2 && nodes[terms[^1].Node] is { IsDouble: true, Value: 0 })
            terms = terms[..^1];
        terms.Reverse();
        return terms;
    }
}
