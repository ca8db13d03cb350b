using System.Runtime.CompilerServices;

namespace Jets.Transforms;

/// <summary>
/// A program as stretches that run one after another, of which many have one pattern. The steps of a recurrence cannot share lanes, but
/// so they share their code.
/// </summary>
internal sealed class Stretches
{
    /// <summary>The part of the operations that must lie in common patterns. The rest run several times slower.</summary>
    private const double LeastCommonShare = 0.75;

    private readonly Graph _graph;
    private readonly int[] _lastUses;
    private readonly OrderedDictionary<PerLane<Node>, int> _numbers = [];

    // The pattern of the stretch in hand. A node that it has met has the place there, counted from the first node of the first stretch.
    private readonly List<Node> _pattern = [];
    private readonly List<bool> _isPassedOn = [];
    private readonly int[] _places;
    private int _firstPlace = 1;
    private int _distinctOperations;

    private Stretches(Graph graph)
    {
        _graph = graph;
        _lastUses = graph.LastUses();
        _places = new int[graph.Count];
    }

    public List<Pattern> Patterns { get; } = [];

    /// <summary>The pattern of each stretch.</summary>
    public List<int> Sequence { get; } = [];

    /// <summary>The nodes that each stretch reads, one stretch after another.</summary>
    public List<int> Reads { get; } = [];

    /// <summary>Null if too little of it repeats, or too much would have to be compiled. The graph must have no calls.</summary>
    public static Stretches? Of(Graph graph, int mostCompiled)
    {
        var stretches = new Stretches(graph);
        for (int start = 0, end; start < graph.Count; start = end)
        {
            end = Cuts.End(graph.Nodes, stretches._lastUses, start);
            stretches.Add(start, end);
            if (stretches._distinctOperations > graph.Count / 2)
                return null;
        }

        var common = stretches.Patterns.FindAll(pattern => pattern.IsCommon);
        var repeats = Run(common) >= LeastCommonShare * Run(stretches.Patterns);
        return repeats && common.Sum(pattern => pattern.Operations) <= mostCompiled ? stretches : null;

        static int Run(List<Pattern> patterns) => patterns.Sum(pattern => pattern.Count * pattern.Operations);
    }

    /// <summary>An array with an item for each node, which is of no more use here.</summary>
    public int[] TakeScratch() => _places;

    public bool IsNeeded(int n) => _lastUses[n] > 0;

    public bool IsComputed(int n) => Cuts.IsComputed(_graph.Nodes[n], _lastUses[n]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(int start, int end)
    {
        var firstRead = Reads.Count;
        var nodes = _graph.Nodes;
        for (var n = start; n < end; n++)
        {
            if (!IsComputed(n))
                continue;

            // A constant that an earlier pass had too would come first in a sum, and a new one second.
            var node = nodes[n] is { Op: Op.Add } sum && nodes[sum.B].Op == Op.Constant ? new Node(Op.Add, sum.B, sum.A) : nodes[n];
            var arity = node.Operands.Length;
            var a = Place(node.A, firstRead);
            var b = arity > 1 ? Place(node.B, firstRead) : node.B;
            var c = arity > 2 ? Place(node.C, firstRead) : node.C;
            Append(n, new Node(node.Op, a, b, c));
            _isPassedOn.Add(_lastUses[n] >= end);
        }

        Sequence.Add(Find([.. _pattern]));
        var pattern = Patterns[Sequence[^1]];
        pattern.Count++;
        for (var place = 0; place < pattern.Operations; place++)
            pattern.IsOutput[place] |= _isPassedOn[place];
        _firstPlace += _pattern.Count;
        _pattern.Clear();
        _isPassedOn.Clear();
    }

    /// <summary>An operand's place in the pattern. One from outside the stretch becomes an input.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Place(int operand, int firstRead)
    {
        if (_places[operand] < _firstPlace)
        {
            Append(operand, new Node(Op.Input, Reads.Count - firstRead));
            Reads.Add(operand);
        }

        return _places[operand] - _firstPlace;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Append(int n, Node node)
    {
        _places[n] = _firstPlace + _pattern.Count;
        _pattern.Add(node);
    }

    /// <summary>The number of a pattern, which is added if it is new.</summary>
    private int Find(Node[] pattern)
    {
        if (_numbers.TryAdd(new(pattern), Patterns.Count, out var number))
        {
            Patterns.Add(new(pattern));
            _distinctOperations += Patterns[number].Operations;
        }

        return number;
    }
}
