namespace Jets.Transforms;

/// <summary>
/// Gives several ties sides that hold together: those of the piece into which one ray from the point runs. As in Khan and Barton's
/// lexicographic differentiation, the first term of a series along it that is not zero decides.
/// </summary>
internal static class TieBreaking
{
    /// <summary>Sides that agree to this order along the ray keep the side that they have.</summary>
    private const int Order = 6;

    /// <summary>The same point, on a graph whose tied kinks have become the formulas of their sides.</summary>
    public static Trace<T> Of<T>(Trace<T> trace) where T : IFloatingPointIeee754<T>
    {
        if (Scalar.IsSymbolic<T>() || !Ties<T>.MayBeSeveral(trace))
            return trace;
        var ties = new Ties<T>(trace);
        if (Kink.Coupled(ties.Trace, ties.Kinks) is not [_, ..] kinks)
            return trace;
        var graph = trace.Graph;
        var settled = new Graph(graph.Inputs, Settle(ties, kinks), graph.Table, graph.Outputs, graph.Guards);
        return new Trace<T>(settled, trace.Variables, ties.Trace.Values, new Gate[graph.Count]);
    }

    /// <summary>The nodes that give up their own sides at a point.</summary>
    public static int[] Flipped<T>(Trace<T> trace) where T : IFloatingPointIeee754<T>
    {
        var settled = Of(trace).Graph;
        return [.. Enumerable.Range(0, settled.Count).Where(n => settled[n] != trace.Graph[n])];
    }

    /// <summary>The same function at every point, in which these nodes take their other sides on a tie.</summary>
    public static Graph Reoriented(Graph graph, int[] flipped) => flipped.Length == 0 ? graph : Recorder.Rewrite(graph, (wanted, inputs) =>
    {
        var values = new Expr[graph.Count];
        for (var n = 0; n < values.Length; n++)
        {
            var node = graph.Nodes[n];
            values[n] = Array.BinarySearch(flipped, n) < 0 ? Evaluation.At<Expr>(n, graph.Nodes, graph.Table, inputs, values)
                : node.Op == Op.Abs ? Expr.Abs(-values[node.A])
                : Reoriented(graph, node, values);
        }

        return Array.ConvertAll(wanted.Outputs, output => values[output]);
    });

    private static Expr Reoriented(Graph graph, in Node select, Expr[] values)
    {
        var less = graph.Nodes[Kink.LessOf(graph, select.A)!.Value];
        var holdsOnTie = graph.Nodes[Kink.Untested(graph, select.A)].Op != Op.Less;
        var (whenLess, otherwise) = holdsOnTie ? (values[select.C], values[select.B]) : (values[select.B], values[select.C]);
        return Piecewise.Select(Piecewise.Less(values[less.B], values[less.A]), otherwise, whenLess);
    }

    private static Node[] Settle<T>(Ties<T> ties, Kink[] kinks) where T : IFloatingPointIeee754<T>
    {
        var (graph, values) = (ties.Trace.Graph, ties.Trace.Values);
        var isAlone = ties.Kinks.Except(kinks).Select(kink => kink.Node).ToHashSet();
        var isRead = ReadByTies(ties);
        var ring = Ring.Of(1, Order);
        var series = new Jet<T>?[graph.Count];
        foreach (var (i, slope) in Ray.Of(ties, kinks).Index())
            series[i] = isRead[i] ? ring.Variable(0, T.Zero) * slope + values[i] : null;
        Node[] nodes = [.. graph.Nodes];
        for (var n = ties.Trace.Variables; n < nodes.Length; n++)
        {
            var node = nodes[n];
            if (ties.Choices.TryGetValue(n, out var less) && !isAlone.Contains(less) && Falls(nodes[less].A, nodes[less].B))
                nodes[n] = new Node(Op.Select, node.A, node.C, node.B);
            if (ties.IsTiedAbs(n) && !isAlone.Contains(n) && Falls(node.A, Kink.None))
                nodes[n] = new Node(Op.Negate, node.A);
            if (isRead[n] && !node.IsFlat)
                series[n] = Along(nodes[n]);
        }

        return nodes;

        Jet<T> SeriesOf(int n) => series[n] ?? ring.Constant(values[n]);

        Jet<T>? Along(in Node node) => node.Op == Op.Select ? series[T.IsZero(values[node.A]) ? node.C : node.B]
            : series[node.A] is null && series[node.Operands[^1]] is null ? null
            : JetEvaluation.Operation(node, graph.Table, SeriesOf);

        bool Falls(int larger, int smaller)
        {
            var gap = smaller == Kink.None ? SeriesOf(larger) : SeriesOf(larger) - SeriesOf(smaller);
            return gap.Terms.Skip(1).FirstOrDefault(Scalar.IsPresent, T.Zero) < T.Zero;
        }
    }

    private static bool[] ReadByTies<T>(Ties<T> ties) where T : IFloatingPointIeee754<T>
    {
        var nodes = ties.Trace.Graph.Nodes;
        var isRead = new bool[nodes.Length];
        var comparisons = ties.Choices.Values.ToHashSet();
        for (var n = nodes.Length - 1; n >= 0; n--)
        {
            var reads = (isRead[n] && !nodes[n].IsFlat) || comparisons.Contains(n) || ties.IsTiedAbs(n);
            foreach (var operand in reads ? nodes[n].Operands : [])
                isRead[operand] = ties.IsNeeded(operand);
        }

        return isRead;
    }
}
