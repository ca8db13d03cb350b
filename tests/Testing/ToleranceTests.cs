using Jets.Testing;
using Jets.Transforms;
using static Jets.JetMath;

namespace Jets.Tests.Testing;

public class ToleranceTests
{
    /// <summary>(x − 1)⁷, multiplied out.</summary>
    private static readonly double[] Seventh = [1, -7, 21, -35, 35, -21, 7, -1];

    [Theory]
    [InlineData(0, true)]
    [InlineData(1e-9, false)]
    public void Where_terms_cancel_only_their_rounding_is_forgiven(double error, bool holds)
    {
        var f = Smooth.Function(1, x => Seventh.Aggregate((Expr)0, (sum, c) => sum * x[0] + c));
        var law = KernelLaws.For(f).On(0.99, 1.01).Gradient((x, g) =>
        {
            g[0] = error;
            for (var k = 0; k < 7; k++)
                g[0] += (7 - k) * Seventh[k] * Math.Pow(x[0], 6 - k);
        });
        Assert.Equal(holds, LawRun.Of(law, 1000).Passed);
    }

    [Fact]
    public void A_gradient_that_cancels_to_zero_may_be_written_as_zero() => LawRun.Holds(
        KernelLaws.For(Smooth.Function(1, x => Sin(x[0]) * Sin(x[0]) + Cos(x[0]) * Cos(x[0]))).On(-3, 3).Gradient((_, g) => g[0] = 0));

    [Fact]
    public void A_square_of_slopes_that_cancel_may_be_multiplied_out() => LawRun.Holds(
        KernelLaws.For(Smooth.Function(1, x => Cosh(0.7 * x[0] - 0.7 * x[0]) + 1e-6 * Exp(x[0]))).On(-1, 1)
            .Hessian((x, h) => h[0] = 1e-6 * Exp(x[0]) + 0.7 * 0.7 - 2 * 0.7 * 0.7 + 0.7 * 0.7));

    [Fact]
    public void A_full_array_of_partials_may_be_contracted_term_by_term() => LawRun.Holds(
        KernelLaws.For(Smooth.Function(2, x => Exp(x[0] - x[1]))).On(-1, 1).DirectionalDerivative(6, (x, along) =>
        {
            double[] terms = [Exp(x[0] - x[1])];
            return along.Aggregate(terms, (lower, v) => [.. lower.SelectMany(term => new[] { term * v[0], -term * v[1] })]).Sum();
        }),
        points: 3000);

    [Fact]
    public void A_large_argument_may_be_rounded_another_way() => LawRun.Holds(
        KernelLaws.For(Smooth.Function(1, x => Sin(x[0] / 3))).On(1e5, 1e6).Gradient((x, g) => g[0] = Cos(x[0] * (1.0 / 3)) / 3), 1000);

    [Fact]
    public void A_constant_may_cancel_as_it_does_in_the_function() => LawRun.Holds(
        KernelLaws.For(Smooth.Function(1, x => (1 - Cos((Expr)1e-4)) * Acos((Expr)(-1)) * x[0])).On(1, 2)
            .Gradient((_, g) => g[0] = (1 - Cos(1e-4)) * Math.PI));

    [Fact]
    public void The_textbook_slope_of_tanh_holds_until_it_has_lost_three_digits() => LawRun.Holds(
        KernelLaws.For(Smooth.Function(1, x => Tanh(x[0]))).On(-4.5, 4.5).Gradient((x, g) => g[0] = 1 - Tanh(x[0]) * Tanh(x[0])), 2000);

    [Fact]
    public void A_long_sum_may_be_taken_in_the_worst_order()
    {
        double[] weights = [.. Enumerable.Range(0, 5000).Select(i => (i % 2 == 0 ? 1 : -1) * (1 + Math.Sin(i / 2) / 2))];
        var f = Smooth.Function(1, x => weights.Aggregate((Expr)0, (sum, w) => sum + w * x[0]));
        LawRun.Holds(KernelLaws.For(f).On(1, 2).Value(x => x[0] is var at ? weights.Order().Sum(w => w * at) : 0), 20);
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(1e-10, false)]
    public void The_allowance_stays_tight_along_a_long_stable_loop(double error, bool holds)
    {
        const int Turns = 200;
        var f = Smooth.Function(2, x =>
            Enumerable.Range(0, Turns).Aggregate((X: x[0], Y: x[1]), (p, _) => (0.6m * p.X - 0.8m * p.Y, 0.8m * p.X + 0.6m * p.Y)).X);
        var (sin, cos) = Math.SinCos(Turns * Math.Atan2(4, 3));
        var laws = KernelLaws.For(f).On(1, 2);
        Assert.Equal(holds, LawRun.Of(laws.Value(x => (cos * x[0] - sin * x[1]) * (1 + error))).Passed);
        Assert.Equal(holds, LawRun.Of(laws.Gradient((_, g) => (g[0], g[1]) = (cos * (1 + error), -sin))).Passed);
    }

    [Theory]
    [InlineData(1e-14, 512, true)]
    [InlineData(1e-14, 2, false)]
    [InlineData(1e-10, 512, false)]
    [InlineData(1e-10, 1e6, true)]
    public void The_allowance_can_be_set_in_ulps(double error, double ulps, bool holds) => Assert.Equal(
        holds,
        LawRun.Of(KernelLaws.For(Smooth.Function(1, x => Exp(x[0]))).On(0, 1).Within(ulps).Value(x => Exp(x[0]) * (1 + error))).Passed);

    [Fact]
    public void Underflow_is_no_fault() => LawRun.Holds(
        KernelLaws.For(Smooth.Function(1, x => Exp(-x[0] * x[0]))).On(25, 28)
            .Gradient((x, g) => g[0] = Exp(-x[0] * x[0]) * -2 * x[0]), 1000);

    [Fact]
    public void A_float_kernel_is_held_to_float_accuracy() => LawRun.Holds(
        KernelLaws.For(Smooth.Map(2, x => [x[0] * x[1] - 0.3, Exp(x[0])])).On(-2, 2).InFloat()
            .JacobianVector((x, v, y) => (y[0], y[1]) = (x[1] * v[0] + x[0] * v[1], MathF.Exp(x[0]) * v[0])),
        1000);
}
