using Jets.Testing;
using Jets.Transforms;
using static Jets.JetMath;

namespace Jets.Tests.Testing;

public class GenericKernelTests
{
    private static readonly FunctionLaws<Expr> Quotient =
        KernelLaws.For(Smooth.Function(2, x => Pow(x[0], 3) * Pow(x[1], -2) / 3)).On(1, 2).InAnyType();

    private static readonly FunctionLaws<Expr> Wave = KernelLaws.For(Smooth.Function(1, x => Sin(x[0] / 3))).On(-9, 9).InAnyType();

    [Fact]
    public void Arithmetic_and_whole_powers_are_checked_exactly() =>
        Assert.Contains("100% checked exactly", LawRun.Holds(Quotient.Gradient(QuotientGradient)), StringComparison.Ordinal);

    [Fact]
    public void An_exact_check_sees_what_double_double_cannot() => LawRun.Fails(
        Quotient.Gradient((x, g) =>
        {
            QuotientGradient(x, g);
            g[1] += 1e-60;
        }),
        "where 0 are allowed");

    [Fact]
    public void An_exact_check_forgives_any_cancellation() => LawRun.Holds(
        KernelLaws.For(Smooth.Function(1, x => Pow(x[0] - 1, 3))).On(1, 1 + 1e-12).InAnyType()
            .Gradient((x, g) => g[0] = (3 * x[0] - 6) * x[0] + 3));

    [Fact]
    public void An_entry_that_is_never_written_is_caught() =>
        LawRun.Fails(Quotient.Gradient((x, g) => g[0] = Pow(x[0] / x[1], 2)), "never wrote");

    [Fact]
    public void Other_functions_are_checked_in_double_double() =>
        Assert.Contains("% checked in double-double", LawRun.Holds(Wave.HessianVector(WaveProduct), 1000), StringComparison.Ordinal);

    [Fact]
    public void A_constant_rounded_to_double_is_caught() => LawRun.Fails(Wave.Gradient((x, g) => g[0] = Cos(x[0] / 3) * (1.0 / 3)));

    [Fact]
    public void A_kernel_may_branch() => LawRun.Holds(
        KernelLaws.For(Smooth.Map(1, x => [Max(x[0], x[0] * x[0])])).On(-2, 2).InAnyType()
            .VectorJacobian((x, w, y) => y[0] = x[0] > 0 && x[0] < 1 ? w[0] : 2 * x[0] * w[0]));

    [Fact]
    public void Fractions_that_would_grow_without_end_give_way_to_double_double()
    {
        static T Iterate<T>(T x) where T : INumber<T> => Enumerable.Range(0, 60).Aggregate(x, (y, _) => y - y * y);
        var law = KernelLaws.For(Smooth.Function(1, x => Iterate(x[0]))).On(0.1, 0.9).InAnyType().Value(x => Iterate(x[0]));
        Assert.Contains("checked in double-double", LawRun.Holds(law, points: 3), StringComparison.Ordinal);
    }

    private static void QuotientGradient<T>(ReadOnlySpan<T> x, Span<T> g) where T : INumber<T>
    {
        var ratio = x[0] / x[1];
        (g[0], g[1]) = (ratio * ratio, -T.CreateChecked(2) * ratio * ratio * ratio / T.CreateChecked(3));
    }

    private static void WaveProduct<T>(ReadOnlySpan<T> x, ReadOnlySpan<T> v, Span<T> product) where T : IFloatingPointIeee754<T> =>
        product[0] = -v[0] * T.Sin(x[0] * (T.One / T.CreateChecked(3))) / T.CreateChecked(9);
}
