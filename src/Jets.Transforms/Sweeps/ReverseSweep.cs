namespace Jets.Transforms;

/// <summary>
/// Reverse mode at any order: pulls the output's covelocity back, as one sparse polynomial in the nodes that are live.
/// Each node's local jet is substituted into it, last node first. Monomials commute, so each partial is held once.
/// </summary>
internal static class ReverseSweep
{
    public static Partials<T> Pull<T>(Trace<T> trace, int output, int order) where T : IFloatingPointIeee754<T>
    {
        var (last, partials) = (trace.Graph.Outputs[output], new NodePartials<T>(trace, order));
        var polynomial = new SparsePolynomial<T>(trace.Graph.Count);
        var live = new Gate[trace.Graph.Count];
        if (order > 0 && trace.Varies[last] != Gate.Shut)
        {
            polynomial.Add(new Monomial(last, 1, null), T.One);
            live[last] = Gate.Open;
        }

        var powers = new LocalPowers<T>(partials, order);
        for (var n = last; n >= trace.Variables; n--)
        {
            if (polynomial.Take(n) is not { } terms)
                continue;
            var (first, second) = trace.Edges(n);
            trace.Spread(live, n, (first, second));
            powers.Reset(n, first, second, live[n]);
            foreach (var (monomial, coefficient) in terms)
            {
                var room = order - (monomial.Rest?.Degree ?? 0);
                foreach (var (term, gate) in powers.Of(monomial.Power))
                {
                    if (term.Degree > room)
                        break;
                    var product = Monomial.Times(Monomial.Times(monomial.Rest, first.Operand, term.First), second.Operand, term.Second);
                    polynomial.Add(product!, trace.Gates.Pass(gate, Scalar.Times(coefficient, term.Coefficient)));
                }
            }

            polynomial.Recycle(terms);
        }

        var remaining = Enumerable.Range(0, trace.Variables).SelectMany(variable => polynomial.Take(variable) ?? []);
        return Partials.FromCoefficients(
            trace.Variables, order, trace.Output(output), remaining.Select(term => (Indices(term.Key), term.Value)));
    }

    private static int[] Indices(Monomial monomial)
    {
        var indices = new int[monomial.Degree];
        for (var factor = monomial; factor is not null; factor = factor.Rest)
            indices.AsSpan(factor.Degree - factor.Power, factor.Power).Fill(factor.Node);
        return indices;
    }
}
