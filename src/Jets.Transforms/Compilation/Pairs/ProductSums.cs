namespace Jets.Transforms;

/// <summary>A term of a sum, by the nodes of its factors.</summary>
internal readonly record struct SignedProduct(int Left, int Right, int Sign);

/// <summary>Finds the chains of sums and products that become one compensated sum. They follow <see cref="Fusion"/>.</summary>
internal sealed class ProductSums
{
    private readonly Graph _graph;
    private readonly int _one;
    private readonly Fusion _fusion;
    private readonly bool[] _isInside;
    private readonly Dictionary<int, (int Sum, int Factor)> _scaled = [];

    public ProductSums(LaneProgram program, Fusion fusion)
    {
        _graph = program.Graph;
        _one = program.One;
        _fusion = fusion;
        _isInside = new bool[_graph.Count];
        for (var n = 0; n < _graph.Count; n++)
        {
            _isInside[n] = fusion.IsFused(n);
            if (fusion.Of(n) is not { Addend: var addend } || !ServesOnly(addend, n))
                continue;

            // A sum of negative terms starts with a negation. Left outside, that term would leave a gap in the strips of a convolution.
            var first = _graph.Nodes[addend].Op == Op.Negate ? _graph.Nodes[addend].A : addend;
            if (!ServesOnly(first, n) || !IsSum(first))
                continue;
            _isInside[addend] = true;
            _isInside[first] = true;
        }

        foreach (var (n, node) in _graph.EachNode.Index())
        {
            if (node.Op != Op.Multiply || program.Uses[n] == 0 || program.Widths[n] > 1 || _isInside[n])
                continue;
            var (sum, factor) = (Math.Max(node.A, node.B), Math.Min(node.A, node.B));
            if (fusion.Of(sum) is null || program.Uses[sum] > 1)
                continue;
            _scaled[n] = (sum, factor);
            _isInside[sum] = true;
        }

        bool ServesOnly(int operand, int n) => program.Uses[operand] == 1 && program.Widths[operand] == program.Widths[n];
    }

    /// <summary>Whether a node is part of a later sum, and so has no value of its own.</summary>
    public bool IsInside(int n) => _isInside[n];

    /// <summary>A lone product is a sum of one term.</summary>
    public bool IsSum(int n) => _graph.Nodes[n].Op == Op.Multiply || _fusion.Of(n) is not null;

    /// <summary>What a single sum is multiplied by at its end, as by 1/k in a recurrence; null if nothing.</summary>
    public int? Factor(int n) => _scaled.TryGetValue(n, out var scaled) ? scaled.Factor : null;

    /// <summary>The terms, in the order in which they are added.</summary>
    public List<SignedProduct> Terms(int node)
    {
        var sum = _scaled.TryGetValue(node, out var scaled) ? scaled.Sum : node;
        var terms = new List<SignedProduct>();
        var sign = 1;
        var rest = sum;
        while (IsOpen(rest) && _fusion.Of(rest) is var (left, right, addend, negatesProduct, negatesAddend))
        {
            terms.Add(new(left, right, negatesProduct ? -sign : sign));
            sign = negatesAddend ? -sign : sign;
            rest = addend;
            if (!_isInside[rest] || _graph.Nodes[rest].Op != Op.Negate)
                continue;
            sign = -sign;
            rest = _graph.Nodes[rest].A;
        }

        terms.Add(IsOpen(rest) ? new(_graph.Nodes[rest].A, _graph.Nodes[rest].B, sign) : new(rest, _one, sign));
        terms.Reverse();
        return terms;

        bool IsOpen(int n) => n == sum || _isInside[n];
    }
}
