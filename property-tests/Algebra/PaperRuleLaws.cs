using FsCheck;
using FsCheck.Xunit;
using static Jets.PropertyTests.Schoolbook;

namespace Jets.PropertyTests;

/// <summary>The paper's update rules of orders 1 to 3, index by index, against the algebra that has none of them.</summary>
[Properties(Replay = Given.Seed, MaxTest = 40, QuietOnSuccess = true)]
public class PaperRuleLaws
{
    [Property]
    public Property Pushforward_follows_the_rules_for_v_vu_and_vuw() => Chain((curve, f, _) =>
    {
        var before = AlongDirections(curve, count: 3);
        var after = before.Pushforward(f).Coordinates;
        Rational[] v = Part(before, 1, 0, 0), u = Part(before, 0, 1, 0), w = Part(before, 0, 0, 1);
        Rational[] vu = Part(before, 1, 1, 0), vw = Part(before, 1, 0, 1), uw = Part(before, 0, 1, 1), vuw = Part(before, 1, 1, 1);
        return Enumerable.Range(0, f.Count).All(l =>
        {
            Rational J(params Rational[][] vectors) => Applied(f[l], [], vectors);
            return after[l].Derivative(1, 0, 0) == J(v)
                && after[l].Derivative(1, 1, 0) == J(vu) + J(v, u)
                && after[l].Derivative(1, 1, 1) == J(vuw) + J(v, uw) + J(u, vw) + J(w, vu) + J(v, u, w);
        });
    });

    [Property]
    public Property Pullback_follows_the_rules_for_one_two_and_three_indices() => Chain((_, f, map) =>
    {
        var (alpha, pulled) = (map[0], Covelocity.Of(map).Pullback(f).Coordinates[0]);
        return Indices(f.Ring.Variables, 3).All(indices =>
        {
            var (i, j, k) = (indices[0], indices[1], indices[2]);
            return pulled.Partial(i) == A(J(i))
                && pulled.Partial(i, j) == A(J(i, j)) + A(J(i), J(j))
                && pulled.Partial(i, j, k) == A(J(i, j, k)) + A(J(i), J(j, k)) + A(J(j), J(i, k)) + A(J(k), J(i, j)) + A(J(i), J(j), J(k));
        });

        // J(i, j)[l] is Jˡ_ij, and A(p, q) is pˡ qᵐ α_lm.
        Rational[] J(params int[] by) => [.. f.Select(output => output.Partial(by))];
        Rational A(params Rational[][] vectors) => Applied(alpha, [], vectors);
    });

    [Property]
    public Property Contraction_follows_the_rules_for_beta_gamma_and_epsilon() => Chain((curve, f, map) =>
    {
        var before = AlongDirections(curve, count: 2);
        var covelocity = Covelocity.Of(JetMap.Of(map[0]).WithSource([.. map.Source]));
        var contraction = covelocity.Contract(before.Pushforward(f));
        Rational[] v = Part(before, 1, 0), u = Part(before, 0, 1), vu = Part(before, 1, 1);
        Rational[] alpha = Adjoint(0, 0), beta = Adjoint(1, 0), gamma = Adjoint(0, 1), epsilon = Adjoint(1, 1);
        return contraction.Pullback(f, before).Gradient.Index().All(pulled =>
        {
            // JT(α, v) is entry i of J₂[v]ᵀα.
            Rational JT(Rational[] adjoint, params Rational[][] vectors) =>
                Enumerable.Range(0, f.Count).Sum(l => Applied(f[l], [pulled.Index], vectors) * adjoint[l]);
            return pulled.Item.Derivative(0, 0) == JT(alpha)
                && pulled.Item.Derivative(1, 0) == JT(beta) + JT(alpha, v)
                && pulled.Item.Derivative(0, 1) == JT(gamma) + JT(alpha, u)
                && pulled.Item.Derivative(1, 1) == JT(epsilon) + JT(alpha, vu) + JT(beta, u) + JT(gamma, v) + JT(alpha, v, u);
        });

        Rational[] Adjoint(params int[] powers) => [.. contraction.Gradient.Select(jet => jet.Derivative(powers))];
    });

    private static Property Chain(Func<JetMap<Rational>, JetMap<Rational>, JetMap<Rational>, bool> law) =>
        Given.Chain(law, Given.Whole(3, 3));

    /// <summary>A velocity at the curve's target, whose coordinates δv, δu, δvδu … are the curve's random coefficients.</summary>
    private static Velocity<Rational> AlongDirections(JetMap<Rational> curve, int count)
    {
        var ring = Ring.Of(count, count, [.. Enumerable.Repeat(1, count)]);
        return Velocity.Of([.. curve.Select(jet =>
            ring.FromCoefficients(
                [.. Enumerable.Range(0, ring.Size).Select(m => jet.Coefficients[m % jet.Ring.Size] + m / jet.Ring.Size)]))]);
    }

    private static Rational[] Part(Velocity<Rational> velocity, params int[] powers) =>
        [.. velocity.Coordinates.Select(jet => jet.Derivative(powers))];

    /// <summary>The array of partials with some indices held, and one more summed against each vector.</summary>
    private static Rational Applied(Jet<Rational> jet, int[] held, Rational[][] vectors) => Indices(jet.Ring.Variables, vectors.Length)
        .Sum(by => vectors.Zip(by).Aggregate(jet.Partial([.. held, .. by]), (term, pair) => term * pair.First[pair.Second]));
}
