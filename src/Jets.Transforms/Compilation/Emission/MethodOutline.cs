namespace Jets.Transforms;

/// <summary>
/// All that decides a method's code but its addresses. The steps of a recurrence in lanes have methods of equal outlines, and one body
/// serves them all, with a list of addresses for each.
/// </summary>
internal sealed class MethodOutline
{
    private readonly LaneProgram _program;
    private readonly MemoryMap _memory;
    private readonly List<long> _marks = [];

    public MethodOutline(LaneProgram program, Fusion fusion, MemoryMap memory, List<Chunk> chunks)
    {
        _program = program;
        _memory = memory;
        foreach (var chunk in chunks)
        {
            _marks.AddRange([chunk.Width, chunk.Nodes.Length]);
            foreach (var n in chunk.Nodes)
            {
                var node = program.Graph.Nodes[n];
                var fused = fusion.Of(n);
                _marks.AddRange([(long)node.Op, node.UsesTable ? node.C : -1, Bit(fused is not null)]);
                if (fused is { } signs)
                    _marks.AddRange([Bit(signs.NegatesProduct), Bit(signs.NegatesAddend)]);
                foreach (var operand in fusion.Reads(n))
                    Mark(operand);
                Mark(n);
            }
        }
    }

    /// <summary>The place of each value in the list of addresses. Constants have none: equal outlines have the same.</summary>
    public OrderedDictionary<int, int> Places { get; } = [];

    /// <summary>Equal for equal outlines.</summary>
    public PerLane<long> Key => new([.. _marks]);

    public int[] Addresses() => [.. Places.Keys.Select(n => _memory.Addresses[n])];

    private static int Bit(bool holds) => holds ? 1 : 0;

    private void Mark(int n)
    {
        if (_program.Graph.Nodes[n].Op == Op.Constant)
        {
            _marks.AddRange([-1, BitConverter.DoubleToInt64Bits(_program.Graph.Nodes[n].Value)]);
            return;
        }

        var isNew = Places.TryAdd(n, Places.Count, out var place);
        _marks.Add(place);
        if (isNew)
            _marks.AddRange([Bit(_program.Widths[n] == 1), Bit(_memory.Addresses[n] == MemoryMap.Nowhere), Bit(_program.Uses[n] == 1)]);
    }
}
