using System.Runtime.CompilerServices;

namespace Jets.Transforms;

/// <summary>A graph as a table for each shape, operands first, and where its inputs and outputs are in them.</summary>
internal sealed record ShapeTables(List<LikeNodes> Shapes, Member[] Inputs, Member[] Outputs)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ShapeTables Of(Graph graph, Shapes shapes)
    {
        var tables = new List<LikeNodes>();
        var ofShape = new LikeNodes[shapes.Count];
        var ranks = new int[graph.Count];
        for (var n = 0; n < graph.Count; n++)
        {
            if (!shapes.Sums.Exists(n))
                continue;
            var operands = shapes.Operands(n);
            var table = ofShape[shapes[n]] ??= Begin(n, operands);
            ranks[n] = table.Add(n, operands, ranks);
        }

        Member[] inputs = [.. Enumerable.Range(0, graph.Inputs).Select(MemberOf)];
        var outputs = Array.ConvertAll(graph.Outputs, MemberOf);
        TraceOrigins(graph, tables, origins: ranks);
        return new(tables, inputs, outputs);

        Member MemberOf(int n) => new(ofShape[shapes[n]], ranks[n]);

        LikeNodes Begin(int n, ReadOnlySpan<WeightedNode> operands)
        {
            var operandShapes = new LikeNodes[operands.Length];
            for (var place = 0; place < operands.Length; place++)
                operandShapes[place] = ofShape[shapes[operands[place].Node]];
            tables.Add(new(tables.Count, graph.Nodes[n], shapes.Size(shapes[n]), operandShapes));
            return tables[^1];
        }
    }

    /// <summary>
    /// The origin of an operation is the latest of the operations on inputs that it descends from. A reverse sweep numbers its nodes
    /// backward, but in this order they line up with the forward values that they read.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void TraceOrigins(Graph graph, List<LikeNodes> tables, int[] origins)
    {
        var nodes = graph.Nodes;
        for (var n = 0; n < nodes.Length; n++)
        {
            var latest = 0;
            foreach (var operand in nodes[n].Operands)
                latest = Math.Max(latest, origins[operand]);
            origins[n] = latest == 0 && !nodes[n].Operands.IsEmpty ? n : latest;
        }

        foreach (var table in tables)
        {
            for (var rank = 0; rank < table.Count; rank++)
                table.Origins[rank] = origins[table.Nodes[rank]];
        }
    }
}
