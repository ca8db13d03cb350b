using System.Runtime.CompilerServices;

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
        var (trace, directions) = (partials.Trace, velocities.Directions);
        var adjoints = new MultiDualField<T>(trace.Graph.Count, directions, lowest: 0);
        var live = Scratch.Zeros<Gate>(trace.Graph.Count);
        foreach (var (i, output) in trace.Graph.Outputs.Index())
        {
            if (trace.Varies[output] == Gate.Shut || !ForwardSweep.Moves(weights[i]))
                continue;
            adjoints.Coefficients(output)[0] += weights[i];
            live[output] = Gate.Open;
        }

        if (directions == 0 && !Scalar.IsSymbolic<T>())
            PullNumbers(partials, adjoints.Store, live);
        else
            Pull(partials, velocities, adjoints, live);
        Scratch.Release(live);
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

    private static void Pull<T>(NodePartials<T> partials, MultiDualField<T> velocities, MultiDualField<T> adjoints, Gate[] live)
        where T : IFloatingPointIeee754<T>
    {
        var (trace, directions) = (partials.Trace, velocities.Directions);
        var powers = new DisplacementPowers<T>(directions, trace.Gates);
        for (var n = trace.Graph.Count - 1; n >= trace.Variables; n--)
        {
            if (live[n] == Gate.Shut)
                continue;
            var (first, second) = trace.Edges(n);
            trace.Spread(live, n, (first, second));
            if (directions > 0)
                powers.Reset(velocities[first], velocities[second]);

            // ā += ȳ · ∂y/∂a, where ∂y/∂a = Σ i · coefficient · δaⁱ⁻¹ · δbʲ; and likewise for b.
            var adjoint = adjoints[n];
            foreach (ref readonly var term in partials.Of(n, first, second))
            {
                if (term.Degree > directions + 1)
                    break;
                var gate = partials.GateOf(n, term, first, second, live[n]);
                if (gate == Gate.Shut)
                    continue;
                if (term.Degree == 1)
                    AddConstantSlope(
                        adjoints, term.First == 1 ? first.Operand : second.Operand, term.Coefficient, adjoint, trace.Gates, gate);
                if (term.Degree > 1 && term.First > 0)
                    AddSlope(
                        adjoints, first.Operand, term.First, term.Coefficient,
                        powers.Of(term.First - 1, term.Second), adjoint, trace.Gates, gate);
                if (term.Degree > 1 && term.Second > 0)
                    AddSlope(
                        adjoints, second.Operand, term.Second, term.Coefficient,
                        powers.Of(term.First, term.Second - 1), adjoint, trace.Gates, gate);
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
            var ((first, second), adjoint) = (trace.Edges(n), adjoints[n]);
            trace.Spread(live, n, (first, second));
            foreach (ref readonly var term in partials.Of(n, first, second))
            {
                if (term.Degree == 1 && (term.First == 1 ? first : second) is { Exists: true } edge)
                    adjoints[edge.Operand] += term.Coefficient * adjoint;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddConstantSlope<T>(
        MultiDualField<T> adjoints, int operand, T slope, in MultiDual<T> adjoint, Gates<T> gates, Gate gate)
        where T : IFloatingPointIeee754<T>
    {
        MultiDual<T>.AddMultiple(adjoints.Coefficients(operand), slope, adjoint, gates, gate);
        if (adjoint.Directions != 0)
            adjoints.Reach[operand] |= adjoint.Directions;
    }

    private static void AddSlope<T>(
        MultiDualField<T> adjoints, int operand, int power, T coefficient,
        in MultiDual<T> monomial, in MultiDual<T> adjoint, Gates<T> gates, Gate gate)
        where T : IFloatingPointIeee754<T>
    {
        if (monomial.IsZero)
            return;
        MultiDual<T>.AddProduct(adjoints.Coefficients(operand), Scalar.Whole<T>(power) * coefficient, monomial, adjoint, gates, gate);
        adjoints.Reach[operand] |= monomial.Directions | adjoint.Directions;
    }
}
