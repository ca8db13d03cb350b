namespace Jets.Flows;

/// <summary>The Taylor series of a solution about its start. On a kink it is that of the branch taken.</summary>
internal static class TaylorSeries
{
    /// <summary>Picard's iteration costs the cube of the order, and a series that breaks down does so early.</summary>
    private const int MostRedone = 32;

    /// <summary>The inputs are the state, the time and the parameters.</summary>
    public static Jet<T>[] Of<T>(Graph field, T[] inputs, int order) where T : IFloatingPointIeee754<T>
    {
        var size = field.Outputs.Length;
        var ring = Ring.Of(1, order);
        var trace = new Recorded<T>(field, inputs, size + 1).TraceTo(order);
        var network = new TaylorNetwork<T>(Simplification.Of(AsTaken(trace), Simplification.TargetOf<T>()), size, order);
        network.Run(inputs, T.One);
        T[][] series = [.. Enumerable.Range(0, size).Select(i => Enumerable.Range(0, order + 1).Select(k => network[k, i]).ToArray())];

        // A recurrence that divides by zero loses coefficients that exist, such as the first three of t^2.5.
        if (!Array.TrueForAll(series, terms => Scalar.AllFinite<T>(terms)))
        {
            foreach (var (terms, careful) in series.Zip(ByPicard(trace, Math.Min(order, MostRedone))))
                careful.Terms.CopyTo(terms, 0);
        }

        return Array.ConvertAll(series, terms => ring.FromCoefficients<T>(terms));
    }

    /// <summary>y ← y₀ + ∫f(y, t) in the general algebra, gaining an order each time. The recurrence is checked against this.</summary>
    public static Jet<T>[] ByPicard<T>(Trace<T> trace, int order) where T : IFloatingPointIeee754<T>
    {
        var size = trace.Variables - 1;
        var state = Array.ConvertAll(trace.Values[..size], Ring.Of(1, 0).Constant);
        for (var known = 0; known < order; known++)
        {
            var ring = state[0].Ring;
            var slopes = JetEvaluation.Outputs(trace, ring, [.. state, ring.Variable(0, trace.Values[size])]);
            state = [.. slopes.Select((slope, i) => slope.Integrate(0) + trace.Values[i])];
        }

        return state;
    }

    /// <summary>The graph without the branches that are not taken, in which exact numbers might throw.</summary>
    private static Graph AsTaken<T>(Trace<T> trace) where T : IFloatingPointIeee754<T>
    {
        var graph = trace.Graph;
        var nodes = Array.ConvertAll(graph.Nodes.ToArray(), node =>
            node.Op == Op.Select && (T.IsZero(trace.Values[node.A]) ? node.C : node.B) is var taken
                ? new(node.Op, node.A, taken, taken)
                : node);
        return new Graph(graph.Inputs, nodes, graph.Table, graph.Outputs, []);
    }
}
