using System.Runtime.CompilerServices;

namespace Jets.Transforms;

/// <summary>A node, by its place among those of its shape.</summary>
internal readonly record struct Member(LikeNodes Shape, int Rank);

/// <summary>
/// The nodes of one shape, as a table with a row for each. In the graph they lie far apart, and a pass that looked each up there would
/// spend its time waiting for memory.
/// </summary>
internal sealed class LikeNodes
{
    private readonly int[] _operands;
    private readonly double[] _weights;
    private int _filled;

    public LikeNodes(int index, Node first, int count, LikeNodes[] operandShapes)
    {
        Index = index;
        First = first;
        Nodes = new int[count];
        Origins = new int[count];
        OperandShapes = operandShapes;
        _operands = new int[count * operandShapes.Length];
        _weights = FlattenedSums.IsSum(first) ? new double[_operands.Length] : [];
    }

    /// <summary>Its place among the shapes, which is after those of its operands.</summary>
    public int Index { get; }

    /// <summary>The others do the same.</summary>
    public Node First { get; }

    /// <summary>The node of each rank.</summary>
    public int[] Nodes { get; }

    /// <summary>The origin of each, which <see cref="ShapeTables"/> fills in.</summary>
    public int[] Origins { get; }

    public int Count => Nodes.Length;

    public LikeNodes[] OperandShapes { get; }

    /// <summary>The rank of the operand at one place, for each of some members.</summary>
    public int[] Operands(int[] members, int place) => Column(_operands, members, place);

    /// <summary>The ranks of one member's operands at some places.</summary>
    public int[] Operands(int member, int[] places) => Row(_operands, member, places);

    public double[] Weights(int[] members, int place) => Column(_weights, members, place);

    public double[] Weights(int member, int[] places) => Row(_weights, member, places);

    /// <summary>Fills the next row, and gives its rank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(int n, ReadOnlySpan<WeightedNode> operands, int[] ranks)
    {
        var row = _filled * operands.Length;
        for (var place = 0; place < operands.Length; place++)
        {
            _operands[row + place] = ranks[operands[place].Node];
            if (_weights.Length > 0)
                _weights[row + place] = operands[place].Weight;
        }

        Nodes[_filled] = n;
        return _filled++;
    }

    private T[] Column<T>(T[] cells, int[] members, int place)
    {
        var column = new T[members.Length];
        for (var lane = 0; lane < column.Length; lane++)
            column[lane] = cells[members[lane] * OperandShapes.Length + place];
        return column;
    }

    private T[] Row<T>(T[] cells, int member, int[] places)
    {
        var row = new T[places.Length];
        for (var lane = 0; lane < row.Length; lane++)
            row[lane] = cells[member * OperandShapes.Length + places[lane]];
        return row;
    }
}
