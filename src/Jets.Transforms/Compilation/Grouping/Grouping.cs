using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Jets.Transforms;

/// <summary>What grouping is worth to one kind of kernel.</summary>
/// <param name="Narrowest">The fewest nodes that make a group.</param>
/// <param name="ProductCost">The instructions that a nonlinear node will cost, for each that a linear one does.</param>
/// <param name="Lanes">The lanes of a register, for code that does not run on this machine.</param>
internal readonly record struct GroupingTerms(int Narrowest, int ProductCost, int? Lanes = null)
{
    /// <summary>Whether to give up as soon as the code is seen not to be <see cref="CodeSize.Compact"/>.</summary>
    public bool MustBeCompact { get; init; }

    public CodeSize Limit(Graph graph, double scalarCost) => MustBeCompact ? CodeSize.Compact(graph.Count, scalarCost) : CodeSize.Longest;
}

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
        if (Record(graph, terms, inputBlocks, outputBlocks, out var scalarCost) is not { } recorded)
            return null;
        Leftovers.CollectAfter(graph);
        var wide = Forwarding.Of(Simplification.Of(recorded, target), Array.ConvertAll(inputBlocks, block => block.Length), out var widths);
        return Cost(wide, wide.CountUses(), widths, terms) < scalarCost ? wide : null;
    }

    /// <summary>The graph with a node for each group. The tables do not outlive this call.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Graph? Record(Graph graph, GroupingTerms terms, int[][] inputBlocks, int[][] outputBlocks, out double scalarCost)
    {
        if (Tabulate(graph, terms, inputBlocks, out scalarCost) is not { } tables)
            return null;
        Leftovers.CollectAfter(graph);
        var groups = new Packing(tables, terms.Narrowest).Groups();
        var singles = groups.Count(group => group.Members.Length == 1 && group.Totals.Length == 0);
        if (singles == groups.Count || new CodeSize(singles, groups.Count - singles).Exceeds(terms.Limit(graph, scalarCost)))
            return null;
        Leftovers.CollectAfter(graph);
        return WideRecording.Of(graph, tables, groups, inputBlocks, outputBlocks);
    }

    /// <summary>Nothing with an item for each node outlives this call.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ShapeTables? Tabulate(Graph graph, GroupingTerms terms, int[][] inputBlocks, out double scalarCost)
    {
        var blockOf = new int[graph.Inputs];
        foreach (var (b, block) in inputBlocks.Index())
            Array.ForEach(block, input => blockOf[input] = b);
        var uses = graph.CountUses();
        scalarCost = Cost(graph, uses, widths: null, terms);
        var limit = terms.Limit(graph, scalarCost);
        var shapes = Shapes.Of(graph, blockOf, uses, most: limit.Singles + limit.Groups);
        return shapes is null || IsTooUnlike(graph, shapes, terms.Narrowest, limit) ? null : ShapeTables.Of(graph, shapes);
    }

    private static bool IsTooUnlike(Graph graph, Shapes shapes, int narrowest, CodeSize limit)
    {
        var (least, operations) = shapes.LeastCode(narrowest);
        return least.Exceeds(limit) || (graph.Count > Long && operations - least.Singles < LeastShare * Math.Max(operations, 1));
    }

    /// <summary>It could not pay, and a small model would wait for the JIT to compile the search.</summary>
    private static bool IsTooSmall(Graph graph, GroupingTerms terms)
    {
        var missing = (graph.Outputs.Length > terms.Narrowest ? 1 : 3) * terms.Narrowest;
        for (var n = graph.Inputs; n < graph.Count && missing > 0; n++)
            missing -= graph[n].Op == Op.Constant ? 0 : 1;
        return missing > 0 || graph.Count < 4 * terms.Narrowest;
    }

    /// <summary>A count of instructions, so that the choice, and with it every bit of a result, is the same on each run.</summary>
    private static double Cost(Graph graph, int[] uses, int[]? widths, GroupingTerms terms)
    {
        const int Call = 8, Library = 30;
        var lanes = terms.Lanes ?? (Vector512.IsHardwareAccelerated ? 8 : Vector256.IsHardwareAccelerated ? 4 : 2);
        var cost = 0.0;
        for (var n = 0; n < graph.Count; n++)
            cost += uses[n] == 0 ? 0 : Instructions(n, graph.Nodes[n]);
        return cost;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        double Instructions(int n, in Node node) => node.Op switch
        {
            Op.Input or Op.Constant or Op.Lanes or Op.Join => 0,
            Op.Gather => Forwarding.IsView(graph, node) ? 0 : Call + widths![n] / 3.0,
            Op.Total => Call + Vectors(node.B),
            Op.Multiply when graph.Nodes[node.A].Op is Op.Constant or Op.Lanes || graph.Nodes[node.B].Op == Op.Lanes => Vectors(n) / 2,
            Op.Multiply or Op.Divide => terms.ProductCost * Vectors(n),
            Op.Apply or Op.ApplyBinary => Math.Max(Library, 2 * terms.ProductCost) * Vectors(n),
            _ => Vectors(n),
        };

        double Vectors(int n) => widths is null ? 1 : Math.Ceiling((double)widths[n] / lanes);
    }
}
