namespace Jets.Transforms;

/// <summary>
/// Mixed mode: the gradient sweep, with values and adjoints in the ring of a forward sweep. With no directions it is the
/// gradient; with two, an adjoint's coefficients are the paper's α, β, γ and ε.
/// </summary>
internal static class MixedSweep
{
    /// <summary>
    /// The adjoint of every node, for a weighted sum of the outputs. The partials must be one order above the velocities.
    /// </summary>
    public static MultiDualField<T> Contract<T>(NodePartials<T> partials, MultiDualField<T> velocities, ReadOnlySpan<T> weights)
        where T : IFloatingPointIeee754<T>
    {
        var trace = partials.Trace;
        var adjoints = new MultiDualField<T>(trace.Graph.Count, velocities.Directions, lowest: 0);
        using var gates = new Scratch<Gate>(trace.Graph.Count);
        var live = gates.Array;
        foreach (var (i, output) in trace.Graph.Outputs.Index())
        {
            if (trace.Varies[output] == Gate.Shut || !Scalar.IsPresent(weights[i]))
                continue;
            adjoints.Seed(output, 0, weights[i]);
            live[output] = Gate.Open;
        }

        if (velocities.Directions == 0)
            PullNumbers(partials, adjoints.Store, live);
        else
            Pull(partials, velocities, adjoints, trace.Live(live));
        trace.OnPulled?.Invoke(adjoints);
        return adjoints;
    }

    /// <summary>The gradient of the derivative along each subset of the directions. It uses the adjoints up.</summary>
    public static T[][] Gradients<T>(MultiDualField<T> adjoints, int variables) where T : IFloatingPointIeee754<T>
    {
        var gradients = new T[1 << adjoints.Directions][];
        for (var subset = 0; subset < gradients.Length; subset++)
        {
            var gradient = gradients[subset] = new T[variables];
            for (var i = 0; i < variables; i++)
                gradient[i] = adjoints.Coefficients(i)[subset];
        }

        adjoints.Release();
        return gradients;
    }

    /// <summary>From any adjoints of the outputs: ā += ȳ · ∂y/∂a, where ∂y/∂a = Σ i · coefficient · δaⁱ⁻¹ · δbʲ; and so for b.</summary>
    public static void Pull<T>(NodePartials<T> partials, MultiDualField<T> velocities, MultiDualField<T> adjoints, Gate[] live)
        where T : IFloatingPointIeee754<T>
    {
        var trace = partials.Trace;
        var powers = new DisplacementPowers<T>(velocities.Directions);
        for (var n = trace.Graph.Count - 1; n >= trace.Variables; n--)
        {
            if (live[n] == Gate.Shut)
                continue;
            var (a, b) = trace.Edges(n);
            var adjoint = adjoints[n];
            powers.Reset(velocities[a], velocities[b]);
            foreach (var (i, j, coefficient) in partials.Of(n, a, b, velocities.Directions + 1, live[n]))
            {
                if (i + j == 1)
                    adjoints.Add(i == 1 ? a.Operand : b.Operand, coefficient, adjoint);
                if (i + j > 1 && i > 0)
                    adjoints.Add(a.Operand, coefficient * Scalar.Whole<T>(i), powers.Of(i - 1, j), adjoint);
                if (i + j > 1 && j > 0)
                    adjoints.Add(b.Operand, coefficient * Scalar.Whole<T>(j), powers.Of(i, j - 1), adjoint);
            }
        }
    }

    /// <summary>The same where an adjoint is one number: ā += ȳ · ∂y/∂a.</summary>
    private static void PullNumbers<T>(NodePartials<T> partials, T[] adjoints, Gate[] live) where T : IFloatingPointIeee754<T>
    {
        var trace = partials.Trace;
        for (var n = trace.Graph.Count - 1; n >= trace.Variables; n--)
        {
            if (live[n] == Gate.Shut)
                continue;
            var (first, second) = trace.Edges(n);
            var adjoint = adjoints[n];
            trace.Spread(live, n, (first, second));
            if (Scalar.IsSymbolic<T>() && (live[n] | first.Gate | second.Gate) > Gate.Open)
            {
                foreach (ref readonly var term in partials.Of(n, first, second, degree: 1, live[n]))
                    adjoints[(term.First == 1 ? first : second).Operand] += term.Coefficient.Times(adjoint);
                continue;
            }

            foreach (ref readonly var term in partials.All(n, first, second))
            {
                if (term.Degree == 1 && (term.First == 1 ? first : second) is { Exists: true } edge)
                    adjoints[edge.Operand] += Gated<T>.Product(term.Coefficient, adjoint);
            }
        }
    }
}
