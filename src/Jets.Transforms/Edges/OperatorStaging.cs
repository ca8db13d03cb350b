namespace Jets.Transforms;

/// <summary>Runs an operator's sweeps on expressions, which leaves a straight-line graph. No rule is written a second time.</summary>
internal static class OperatorStaging
{
    /// <summary>Enough for most gradients. Room that is never written takes no memory.</summary>
    private const int NodesPerNode = 4;

    /// <summary>The graph of an <see cref="OperatorKernel{T}"/>, with what its outputs are.</summary>
    public static (Graph Graph, Watch Watch, Answer<Expr> Answer) Of(Graph recorded, int variables, Operator asked, bool isReused = true)
    {
        var graph = Subprogram.Expanded(recorded, asked.Order);
        var length = asked.VectorLength(graph, variables);
        MultiDualField<Expr>.RequireRoom(graph.Count, asked.Vectors);
        Answer<Expr> answer = default;
        Watch watch = default;
        var staged = Recorder.Record(graph.Inputs + asked.Vectors * length, (long)NodesPerNode * graph.Count, inputs =>
        {
            var trace = new Trace<Expr>(graph, inputs, variables, isFinal: true);
            Expr[][] vectors = asked.VectorsIn(inputs[graph.Inputs..]);
            var checkpoints = asked.Order == 0 ? [] : Watch.Checkpoints(trace).Nodes;
            Leftovers.CollectAfter(graph, isReused);
            Expr[]? slopes = null;
            if (asked.Kind is OperatorKind.Mixed or OperatorKind.Contraction or OperatorKind.VectorJacobian)
                trace.OnPulled = adjoints => slopes = Probe.At(checkpoints, adjoints);
            answer = asked.On(trace)(vectors);
            if (asked.Order == 0)
                return answer.Entries;
            Leftovers.CollectAfter(graph, isReused);
            (watch, var watched) = Watch.Of(trace, slopes ?? Slopes(trace, asked, checkpoints, vectors), Gaps(trace));
            return [.. answer.Entries, .. watched];
        });
        return (staged, watch, answer);
    }

    /// <summary>For an operator that is not one mixed sweep, which finds them anyway.</summary>
    private static Expr[] Slopes(Trace<Expr> trace, Operator asked, List<int> checkpoints, Expr[][] vectors) => asked.Kind switch
    {
        OperatorKind.Probe => [.. Probe.Forward(trace, checkpoints), .. Probe.Backward(trace, checkpoints)],
        OperatorKind.JacobianVector => Probe.Forward(trace, checkpoints, vectors[0]),
        _ => Probe.Backward(trace, checkpoints),
    };

    private static Expr[] Gaps(Trace<Expr> trace) => Array.ConvertAll(
        Kink.Coupled(trace, [.. Kink.In(trace)]), kink => trace.Gates.Where(kink.Moves(trace), kink.Gap(trace), otherwise: 1));
}
