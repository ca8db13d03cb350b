namespace Jets.Transforms;

/// <summary>Forward mode: pushes a velocity through the graph, node by node, in the ring where each direction's square is zero.</summary>
internal static class ForwardSweep
{
    /// <summary>The displacement of every node. The partials must be of an order at least the number of directions.</summary>
    public static MultiDualField<T> Push<T>(NodePartials<T> partials, T[][] directions) where T : IFloatingPointIeee754<T>
    {
        var trace = partials.Trace;
        var velocities = new MultiDualField<T>(trace.Graph.Count, directions.Length, lowest: 1);
        if (directions.Length == 0)
            return velocities;
        Seed(velocities, directions);
        var (live, reach) = (trace.Live(), velocities.Reach);
        var powers = new DisplacementPowers<T>(directions.Length, trace.Gates);
        for (var n = trace.Variables; n < live.Length; n++)
        {
            if (live[n] == Gate.Shut)
                continue;
            var (first, second) = trace.Edges(n);
            var (a, b) = (velocities[first], velocities[second]);
            if ((reach[n] = a.Directions | b.Directions) == 0)
                continue;
            powers.Reset(a, b);

            // δy = Σ coefficient · δaⁱ · δbʲ.
            foreach (ref readonly var term in partials.Of(n, first, second))
            {
                if (term.Degree > directions.Length)
                    break;
                if (partials.GateOf(n, term, first, second, Gate.Open) is var gate and not Gate.Shut)
                    MultiDual<T>.AddMultiple(
                        velocities.Coefficients(n), term.Coefficient, powers.Of(term.First, term.Second), trace.Gates, gate);
            }
        }

        return velocities;
    }

    /// <summary>The derivatives of one output along every subset of the directions, with its value first.</summary>
    public static T[] Derivatives<T>(Trace<T> trace, MultiDualField<T> velocities, int output) where T : IFloatingPointIeee754<T> =>
        velocities.Directions == 0
            ? [trace.Output(output)]
            : [trace.Output(output), .. velocities.Coefficients(trace.Graph.Outputs[output])[1..]];

    /// <summary>The sweep itself as a program of the variables, at the same point, so that it can be differentiated again.</summary>
    public static Trace<T> Traced<T>(Trace<T> trace, T[][] directions) where T : IFloatingPointIeee754<T>
    {
        T[] inputs = [.. trace.Inputs(), .. directions.SelectMany(direction => direction)];
        var own = inputs.Length - directions.Length * trace.Variables;
        var graph = Recorder.Record(inputs.Length, x =>
        {
            var along = directions.Select(
                (direction, d) => direction.Select((entry, i) => Moves(entry) ? x[own + d * direction.Length + i] : 0).ToArray());
            return [new LocalForm<Expr>(new Trace<Expr>(trace.Graph, x, trace.Variables)).Forward([.. along])[^1]];
        });
        return new Trace<T>(graph, inputs, trace.Variables);
    }

    /// <summary>A zero entry says that the direction does not move that variable, so a singularity in it does no harm.</summary>
    public static bool Moves<T>(T entry) where T : IFloatingPointIeee754<T> =>
        Scalar.IsSymbolic<T>() ? !Scalar.IsAlwaysZero(entry) : !T.IsZero(entry);

    private static void Seed<T>(MultiDualField<T> velocities, T[][] directions) where T : IFloatingPointIeee754<T>
    {
        foreach (var (d, direction) in directions.Index())
        {
            for (var i = 0; i < direction.Length; i++)
            {
                if (!Moves(direction[i]))
                    continue;
                velocities.Coefficients(i)[1 << d] = direction[i];
                velocities.Reach[i] |= 1 << d;
            }
        }
    }
}
