using System.Runtime.Intrinsics;

namespace Jets.Transforms;

/// <summary>What grouping is worth to one kind of kernel.</summary>
/// <param name="Narrowest">The fewest nodes that make a group.</param>
/// <param name="ProductCost">The instructions that a nonlinear node will cost, for each that a linear one does.</param>
/// <param name="Lanes">The lanes of a register, for code that does not run on this machine.</param>
internal readonly record struct GroupingTerms(int Narrowest, int ProductCost, int? Lanes = null);

/// <summary>
/// Finds like nodes in a simplified graph and gives them one SIMD instruction, so that code size follows structure and not size.
/// </summary>
internal static class Grouping
{
    /// <summary>A graph this long is not even packed if less than this share of it is alike, as in a recurrence.</summary>
    private const int Long = 20_000;

    private const double LeastShare = 0.1;

    public static GroupingTerms ForValues => new(Narrowest: 8, ProductCost: 1);

    /// <summary>A product of series is a convolution, of ten terms on average at the usual order.</summary>
    public static GroupingTerms ForSeries => new(Narrowest: 4, ProductCost: 10);

    /// <summary>The graph with one input and one output that hold all the old ones, or null if grouping would not pay.</summary>
    public static Graph? Of(Graph graph, GroupingTerms terms) =>
        Of(graph, terms, [[.. Enumerable.Range(0, graph.Inputs)]], [[.. Enumerable.Range(0, graph.Outputs.Length)]], Target.Double);

    /// <summary>Each input and output is a block of the old ones. Inputs of different blocks never share a shape.</summary>
    public static Graph? Of(Graph graph, GroupingTerms terms, int[][] inputBlocks, int[][] outputBlocks, Target target)
    {
        if (graph.Inputs == 0 || graph.Outputs.Length == 0 || IsTooSmall(graph, terms) || graph.HasCalls)
            return null;
        var blockOf = new int[graph.Inputs];
        foreach (var (b, block) in inputBlocks.Index())
            Array.ForEach(block, input => blockOf[input] = b);
        var shapes = new Shapes(graph, input => blockOf[input]);
        if (graph.Count > Long && shapes.ShareInGroupsOf(terms.Narrowest) < LeastShare)
            return null;
        var groups = new Packing(graph, shapes, terms.Narrowest).Groups();
        if (groups.All(group => group.Members.Length == 1 && group.Totals.Length == 0))
            return null;
        Leftovers.CollectAfter(graph);
        var recorder = Recorder.Branchless(inputBlocks.Length);
        var wide = Simplification.Of(recorder.Run(inputs =>
        {
            var recording = new WideRecording(recorder, graph, shapes.Sums);
            foreach (var (block, input) in inputBlocks.Zip(inputs))
                recording.Hold(input, block);
            groups.ForEach(recording.Record);
            return Array.ConvertAll(outputBlocks, block => recording.Lanes(Array.ConvertAll(block, output => graph.Outputs[output])));
        }), target);
        wide = Forwarding.Of(wide, Array.ConvertAll(inputBlocks, block => block.Length), out var widths);
        return Cost(wide, widths, terms) < Cost(graph, widths: null, terms) ? wide : null;
    }

    /// <summary>It could not pay, and a small model would wait for the JIT to compile the search.</summary>
    private static bool IsTooSmall(Graph graph, GroupingTerms terms)
    {
        var operations = 0;
        foreach (var node in graph.Operations)
            operations += node.Op == Op.Constant ? 0 : 1;
        return operations < (graph.Outputs.Length > terms.Narrowest ? 1 : 3) * terms.Narrowest || graph.Count < 4 * terms.Narrowest;
    }

    /// <summary>A count of instructions, so that the choice, and with it every bit of a result, is the same on each run.</summary>
    private static double Cost(Graph graph, int[]? widths, GroupingTerms terms)
    {
        const int Call = 8, Library = 30;
        var lanes = terms.Lanes ?? (Vector512.IsHardwareAccelerated ? 8 : Vector256.IsHardwareAccelerated ? 4 : 2);
        var uses = graph.CountUses();
        return graph.Nodes.Select((node, n) => uses[n] == 0 ? 0 : node.Op switch
        {
            Op.Input or Op.Constant or Op.Lanes or Op.Join => 0,
            Op.Gather => Forwarding.IsView(graph, node) ? 0 : Call + widths![n] / 3.0,
            Op.Total => Call + Vectors(node.B),
            Op.Multiply when graph.Nodes[node.A].Op is Op.Constant or Op.Lanes || graph.Nodes[node.B].Op == Op.Lanes => Vectors(n) / 2,
            Op.Multiply or Op.Divide => terms.ProductCost * Vectors(n),
            Op.Apply or Op.ApplyBinary => Math.Max(Library, 2 * terms.ProductCost) * Vectors(n),
            _ => Vectors(n),
        }).Sum();

        double Vectors(int n) => widths is null ? 1 : Math.Ceiling((double)widths[n] / lanes);
    }
}
