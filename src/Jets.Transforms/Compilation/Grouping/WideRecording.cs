using System.Runtime.CompilerServices;

namespace Jets.Transforms;

/// <summary>Records a graph again with one node for each group.</summary>
internal sealed class WideRecording(Recorder recorder, Graph graph, int shapes)
{
    /// <summary>Each is a node. More, as in the Jacobian of a large model with linear terms, come from one table.</summary>
    private const int MostSingleConstants = 256;

    private readonly List<(Expr Value, int Width)> _values = [];

    // For each member of each shape, its place among those values, and its lane there.
    private readonly Pick[][] _homes = new Pick[shapes][];

    /// <summary>Each input and output is a block of the old ones.</summary>
    public static Graph Of(Graph graph, ShapeTables tables, List<Group> groups, int[][] inputBlocks, int[][] outputBlocks)
    {
        var recorder = Recorder.Branchless(inputBlocks.Length);
        var recording = new WideRecording(recorder, graph, tables.Shapes.Count);
        return recorder.Run(inputs =>
        {
            foreach (var (block, input) in inputBlocks.Zip(inputs))
                recording.Hold(input, tables.Inputs[block[0]].Shape, Array.ConvertAll(block, n => tables.Inputs[n].Rank));
            groups.ForEach(recording.Record);
            return Array.ConvertAll(outputBlocks, block => recording.Lanes(Array.ConvertAll(block, output => tables.Outputs[output])));
        });
    }

    /// <summary>Says which members of a shape the lanes of a value hold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Hold(Expr value, LikeNodes shape, int[] members)
    {
        var homes = _homes[shape.Index] ??= new Pick[shape.Count];
        for (var lane = 0; lane < members.Length; lane++)
            homes[members[lane]] = new(_values.Count, lane);
        _values.Add((value, members.Length));
    }

    private void Record(Group group)
    {
        var first = group.Shape.First;
        Hold(FlattenedSums.IsSum(first) ? Sum(group) : Operation(), group.Shape, group.Members);

        Expr Operation() => recorder.Append(
            first.Op, first.UsesTable ? graph.Table[first.C] : null, Array.ConvertAll(group.Alone, place => Operand(group, place)));
    }

    /// <summary>The value whose lanes are these nodes, of any shapes.</summary>
    private Expr Lanes(Member[] members)
    {
        if (Array.TrueForAll(members, member => member.Shape == members[0].Shape))
            return Lanes(members[0].Shape, Array.ConvertAll(members, member => member.Rank));
        var homes = Array.ConvertAll(members, member => Home(member.Shape, member.Rank));
        int[] constant = [.. Enumerable.Range(0, homes.Length).Where(lane => homes[lane].Value.Source is null)];
        if (constant.Length > MostSingleConstants)
        {
            var table = Constants(Array.ConvertAll(constant, lane => homes[lane].Value.Estimate));
            foreach (var (place, lane) in constant.Index())
                homes[lane] = (table, place);
        }

        return Lanewise.Gather(recorder, homes.Length, lane => homes[lane]);
    }

    private Expr Lanes(LikeNodes shape, int[] members)
    {
        if (shape.First.Op == Op.Constant && Array.TrueForAll(members, member => graph.Nodes[shape.Nodes[member]].IsDouble))
            return Constants(Array.ConvertAll(members, member => graph.Nodes[shape.Nodes[member]].Value));
        return Whole(shape, members) ?? Lanewise.Gather(recorder, members.Length, lane => Home(shape, members[lane]));
    }

    /// <summary>The value that has just these lanes, if there is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Expr? Whole(LikeNodes shape, int[] members)
    {
        if (shape.First.Op == Op.Constant)
            return null;
        var homes = _homes[shape.Index];
        var source = homes[members[0]].Source;
        var lane = 0;
        while (lane < members.Length && homes[members[lane]] == new Pick(source, lane))
            lane++;
        return lane == members.Length && lane == _values[source].Width ? _values[source].Value : default(Expr?);
    }

    private (Expr Value, int Lane) Home(LikeNodes shape, int member)
    {
        if (shape.First.Op == Op.Constant)
            return (Evaluation.Constant<Expr>(graph.Nodes[shape.Nodes[member]], graph.Table), 0);
        var home = _homes[shape.Index][member];
        return (_values[home.Source].Value, home.Lane);
    }

    private Expr Operand(Group group, int place) => Lanes(group.Shape.OperandShapes[place], group.Shape.Operands(group.Members, place));

    private Expr Constants(double[] values) =>
        Array.TrueForAll(values, value => BitConverter.DoubleToInt64Bits(value) == BitConverter.DoubleToInt64Bits(values[0]))
            ? values[0]
            : Lanewise.Constants(recorder, values);

    private Expr Sum(Group group)
    {
        var shape = group.Shape;
        var totals = group.Totals.Select(places => Lanewise.Total(
            recorder,
            Lanes(shape.OperandShapes[places[0]], shape.Operands(group.Members[0], places)),
            Lanewise.Constants(recorder, shape.Weights(group.Members[0], places))));
        var terms = group.Alone.Select(place => Constants(shape.Weights(group.Members, place)) * Operand(group, place));
        return totals.Concat(terms).Aggregate((sum, term) => recorder.Append(Op.Add, sum, term));
    }
}
