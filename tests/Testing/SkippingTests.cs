using FsCheck;
using Jets.Testing;
using Jets.Transforms;
using static Jets.JetMath;

namespace Jets.Tests.Testing;

public class SkippingTests
{
    private const string Counted = "% skipped: not differentiable";

    [Theory]
    [InlineData("abs")]
    [InlineData("max")]
    [InlineData("if")]
    [InlineData("floor")]
    [InlineData("mod")]
    [InlineData("root")]
    public void A_kernel_may_give_anything_on_a_kink(string kind)
    {
        Func<Expr, Expr> ramp = kind switch
        {
            "abs" => x => (x + Abs(x)) / 2,
            "max" => x => Max(x, 0),
            "if" => x => x > 0 ? x : 0,
            "floor" => x => (Floor(x) + 1) * x,
            "mod" => x => (x - Mod(x, 1) + 1) * x,
            _ => x => (x + Sqrt(x * x)) / 2,
        };
        Assert.Contains(Counted, LawRun.Holds(Slope(ramp, -0.9, 0.9, x => x == 0 ? 42 : x > 0 ? 1 : 0), 500), StringComparison.Ordinal);
    }

    [Fact]
    public void A_kink_that_does_not_reach_the_result_skips_nothing() => Assert.DoesNotContain(
        "skipped", LawRun.Holds(Slope(x => Select(Less(x, 5), x, Abs(x - x)) + Abs((Expr)0), -1, 1, _ => 1)), StringComparison.Ordinal);

    [Fact]
    public void Rounding_may_put_a_kernel_on_the_other_side_of_a_kink() => Assert.Contains(
        "skipped: within rounding of a kink",
        LawRun.Holds(Slope(x => Abs(x - 0.1m), -1, 0.1, x => x > 0.1 ? 1 : -1), 500),
        StringComparison.Ordinal);

    [Fact]
    public void A_value_that_saturates_may_round_onto_a_branch() => Assert.Contains(
        "skipped: within rounding of a kink",
        LawRun.Holds(Slope(x => Tanh(x) < 1 ? x : 2 * x, 0, 25, x => Tanh(x) < 1 ? 1 : 2)),
        StringComparison.Ordinal);

    [Fact]
    public void A_loop_that_runs_to_convergence_is_judged()
    {
        LawRun.Holds(Slope(NewtonRoot, 1.5, 3.5, x => 0.5 / Sqrt(x)));
        LawRun.Fails(Slope(NewtonRoot, 1.5, 3.5, x => 0.5000001 / Sqrt(x)));

        static Expr NewtonRoot(Expr x)
        {
            var root = x;
            while (Abs(root * root - x) > 1e-14)
                root = (root + x / root) / 2;
            return (root + x / root) / 2;
        }
    }

    [Fact]
    public void A_minority_of_points_outside_the_domain_is_counted() =>
        Assert.Matches(@"[23]\d" + Counted, LawRun.Holds(Slope(Log, -1, 3, x => 1 / x), 1000));

    [Theory]
    [InlineData(-2, -1)]
    [InlineData(-3, 2)]
    [InlineData(0, 0)]
    public void A_law_that_skips_most_points_fails(double lo, double hi) =>
        LawRun.Fails(Slope(Log, lo, hi, x => 1 / x), "The law skipped");

    [Fact]
    public void Results_past_the_range_of_float_are_skipped() => LawRun.Fails(
        KernelLaws.For(Smooth.Function(1, x => Exp(x[0]))).On(100, 200).InFloat()
            .Value(x => MathF.Exp(x[0])), "out of the number type's range");

    [Fact]
    public void No_kernel_passes_on_a_chaotic_function() => LawRun.Fails(
        Slope(x => Enumerable.Range(0, 100).Aggregate(x, (y, _) => 4 * y * (1 - y)), 0.1, 0.4, _ => 1), "rounding leaves no digit");

    private static Property Slope(Func<Expr, Expr> f, double lo, double hi, Func<double, double> slope) =>
        KernelLaws.For(Smooth.Function(1, x => f(x[0]))).On(lo, hi).Gradient((x, g) => g[0] = slope(x[0]));
}
