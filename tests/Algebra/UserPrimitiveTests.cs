using Jets.Tests.Derivatives;
using static Jets.JetMath;

namespace Jets.Tests.Algebra;

public class UserPrimitiveTests
{
    private static readonly Jet<Rational> X = Ring.Of(1, 7).Variable<Rational>(0, 0);

    [Fact]
    public void A_slope_gives_an_exact_series() =>
        Assert.Equal("x0 - 1/6 x0^3 + 1/24 x0^5 - 61/5040 x0^7", new Gudermannian().Of(X).ToString());

    [Fact]
    public void Coefficients_at_a_point_are_substituted() =>
        Assert.Equal<Rational>([1, 1, 2, 3, 5, 8, 13, 21], new Geometric().Of(X + X * X).Coefficients);

    // The derivatives of atan(sinh(xy)) at (1/2, 3/2), from SymPy.
    [Fact]
    public void A_recurrent_primitive_works_in_every_mode() => KnownPartials.InEveryMode(
        x => new Gudermannian().Of(x[0] * x[1]),
        [0.5, 1.5],
        0.6882013509140213, 1.1585845107858967, 0.38619483692863227, -1.1038106074167002, 0.4044528047183644, -0.12264562304630001,
        -0.5035626964641905, -1.6396017087103303, -0.5465339029034435, -0.018650470239414463);

    [Fact]
    public void An_expanded_primitive_works_in_every_mode() =>
        KnownPartials.InEveryMode(x => new Geometric().Of(x[0] * x[1]), [1, 2], -1, 2, 1, -8, -3, -2, 48, 16, 8, 6);

    [Fact]
    public void A_slope_may_use_an_expanded_primitive() =>
        Assert.Equal("x0 - 1/18 x0^3 + 1/600 x0^5 - 1/35280 x0^7", new SineIntegralAtZero().Of(X).ToString());

    [Fact]
    public void A_slope_that_branches_cannot_be_compiled() => Refusal.Says<InvalidOperationException>(
        "Use Select in place of the branch.",
        () => Smooth.Function(1, x => new Branching().Of(x[0])).Compile().Gradient([1], new double[1]));

    [Fact]
    public void Slopes_that_never_close_their_cycle_are_refused() =>
        Refusal.Says<InvalidOperationException>("must share their instances", () => new Endless().Of(X));

    [Fact]
    public void An_expanded_primitive_starts_afresh_at_each_use()
    {
        var geometric = new Geometric();
        KnownPartials.InEveryMode(x => geometric.Of(x[0]) + geometric.Of(x[1]), [0, 2], 0, 1, 1, 2, 0, -2);
    }

    [Fact]
    public void A_primitive_needs_a_name() => Refusal.Says<ArgumentException>("'name'", () => new Cubic(" "));

    [Fact]
    public void A_slope_may_mix_series_with_constants() =>
        Assert.Equal("3/2 x0 + 1/2 x0^2 - 1/3 x0^3", new Cubic("cubic").Of(X).ToString());

    private sealed class Gudermannian() : RecurrentPrimitive("gd")
    {
        protected override T Value<T>(T x) => T.Atan(T.Sinh(x));

        protected override Slope<T> Slope<T>(Series<T> a, Series<T> y) => new(P: Cos.Of(y));
    }

    private sealed class Geometric() : ExpandedPrimitive("geometric")
    {
        protected override void Coefficients<T>(T x, Span<T> coefficients)
        {
            for (var k = 0; k < coefficients.Length; k++)
                coefficients[k] = (k == 0 ? T.One : coefficients[k - 1]) / (T.One - x);
        }
    }

    private sealed class SineIntegralAtZero() : RecurrentPrimitive("si")
    {
        protected override T Value<T>(T x) => T.IsZero(x) ? x : T.NaN;

        protected override Slope<T> Slope<T>(Series<T> a, Series<T> y) => new(P: Sinc.Of(a));
    }

    /// <summary>The slope is (a + 1)(2 − a) − ½ + √0, and the root of a constant must not be differentiated.</summary>
    private sealed class Cubic(string name) : RecurrentPrimitive(name)
    {
        protected override T Value<T>(T x) => x * (T.CreateChecked(9) + x * (T.CreateChecked(3) - x - x)) / T.CreateChecked(6);

        protected override Slope<T> Slope<T>(Series<T> a, Series<T> y)
        {
            var two = T.One + T.One;
            return new(P: ((a + T.One) * (two - a) * two - two / a.Constant(two)) / two + Sqrt.Of(a.Constant(T.Zero)));
        }
    }

    private sealed class Branching() : RecurrentPrimitive("ramp")
    {
        protected override T Value<T>(T x) => Max(x, T.Zero);

        protected override Slope<T> Slope<T>(Series<T> a, Series<T> y) => new(P: a.AtPoint(x => x < T.Zero ? T.Zero : T.One));
    }

    private sealed class Endless() : RecurrentPrimitive("endless")
    {
        protected override T Value<T>(T x) => T.Exp(x);

        protected override Slope<T> Slope<T>(Series<T> a, Series<T> y) => new(P: new Endless().Of(a));
    }
}
