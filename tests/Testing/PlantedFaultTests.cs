using FsCheck;
using Jets.Testing;
using Jets.Transforms;
using static Jets.JetMath;

namespace Jets.Tests.Testing;

/// <summary>Each law is built twice: it must fail with the fault switched on, and hold with it off.</summary>
public class PlantedFaultTests
{
    private static readonly Subject<FunctionLaws<double>> Wave = KernelLaws.For(Smooth.Function(2, x => Exp(x[0]) * Sin(x[1])));

    private static readonly MapLaws<double> Polar =
        KernelLaws.For(Smooth.Map(2, x => [x[0] * Cos(x[1]), x[0] * Sin(x[1]), x[0] * x[0]])).On(1, 2);

    [Fact]
    public void A_wrong_sign() => Caught("df/dx[1]", fault => WaveGradient((_, g) => g[1] *= fault ? -1 : 1));

    [Fact]
    public void A_relative_error_of_1e_minus_10() => Caught("df/dx[0]", fault => WaveGradient((_, g) => g[0] *= fault ? 1 + 1e-10 : 1));

    [Fact]
    public void A_relative_error_of_1e_minus_12() => Caught("df/dx[0]", fault => WaveGradient((_, g) => g[0] *= fault ? 1 - 1e-12 : 1));

    [Fact]
    public void A_detour_through_float() => Caught("df/dx[1]", fault => WaveGradient((_, g) => g[1] = fault ? (float)g[1] : g[1]));

    [Fact]
    public void An_infinite_entry() => Caught("df/dx[1]", fault => WaveGradient((x, g) => g[1] /= fault && x[0] > 1 ? 0 : 1));

    [Fact]
    public void A_cache_that_goes_stale() => Caught("df/dx[0]", fault =>
    {
        double? first = null;
        return WaveGradient((x, g) => g[0] = (fault ? first ??= Exp(x[0]) : Exp(x[0])) * Sin(x[1]));
    });

    [Fact]
    public void A_zero_entry_that_is_never_written() => Caught("df/dx[1]", fault =>
        KernelLaws.For(Smooth.Function(2, x => 3 * x[0])).On(-1, 1).Gradient((_, g) =>
        {
            g[0] = 3;
            if (!fault)
                g[1] = 0;
        }));

    [Fact]
    public void A_sum_into_a_span_that_was_not_cleared() => Caught("df/dx[0]", fault =>
        Slope(x => x * x, -1, 1).Gradient((x, g) => g[0] = (fault ? g[0] : 0) + 2 * x[0]));

    [Fact]
    public void A_constant_cut_short() => Caught("f", fault =>
        Slope(x => Sin(Expr.Pi * x), -1, 1).Value(x => Sin((fault ? 3.1415926536 : Math.PI) * x[0])));

    [Fact]
    public void A_whole_division() => Caught("df/dx[0]", fault =>
        Slope(Cbrt, 1, 8).Gradient((x, g) => g[0] = Pow(x[0], fault ? -2 / 3 : -2.0 / 3) / 3));

    [Fact]
    public void A_small_entry_beside_a_huge_one() => Caught("df/dx[1]", fault =>
        KernelLaws.For(Smooth.Function(2, x => 1e20 * x[0] * x[0] + 1e-20 * Log(x[1]))).On(1, 2)
            .Gradient((x, g) => (g[0], g[1]) = (2e20 * x[0], (fault ? 1.000000001e-20 : 1e-20) / x[1])));

    [Fact]
    public void A_forgotten_regulariser() => Caught("df/dx[0]", fault =>
        Slope(x => Exp(x) + 1e-10 * x * x, -1, 1).Gradient((x, g) => g[0] = Exp(x[0]) + (fault ? 0 : 2e-10 * x[0])));

    [Fact]
    public void A_division_by_a_coordinate_that_can_be_zero() => Caught("df/dx[0]", fault =>
        Slope(x => Pow(x, 3), -1, 1).Gradient((x, g) => g[0] = fault ? 3 * Pow(x[0], 3) / x[0] : 3 * x[0] * x[0]));

    [Fact]
    public void A_slope_that_cancels_where_it_saturates() => Caught("df/dx[0]", fault =>
        Slope(Tanh, 5, 20).Gradient((x, g) => g[0] = fault ? 1 - Tanh(x[0]) * Tanh(x[0]) : Pow(Cosh(x[0]), -2)));

    [Fact]
    public void An_overflow_on_the_way() => Caught("df/dx[0]", fault =>
        Slope(Softplus, 0, 1000).Gradient((x, g) => g[0] = fault ? Exp(x[0]) / (1 + Exp(x[0])) : 1 / (1 + Exp(-x[0]))));

    [Fact]
    public void A_series_used_too_far_out_in_a_small_corner_of_a_wide_box() => Caught("f", fault =>
        Slope(Sin, 1e-9, 1e3).Value(x => x[0] < (fault ? 1e-3 : 1e-8) ? x[0] : Sin(x[0])));

    [Fact]
    public void A_branch_at_the_wrong_place() => Caught("df/dx[0]", fault =>
        Slope(x => x < 1 ? x * x : 2 * x - 1, 0, 2).Gradient((x, g) => g[0] = x[0] < (fault ? 1.2 : 1) ? 2 * x[0] : 2));

    [Fact]
    public void A_kink_that_is_ignored() => Caught("df/dx[0]", fault =>
        Slope(Abs, -1, 3).Gradient((x, g) => g[0] = fault ? 1 : Sign(x[0])));

    [Fact]
    public void Finite_differences_in_place_of_the_derivative() => Caught("df/dx[0]", fault =>
        Slope(Exp, -1, 1).Gradient((x, g) => g[0] = fault ? (Exp(x[0] + 6e-6) - Exp(x[0] - 6e-6)) / 12e-6 : Exp(x[0])));

    [Fact]
    public void A_hessian_with_one_triangle() => Caught("d2f/dx[1]dx[0]", fault => Wave.On(-2, 2).Hessian((x, h) =>
    {
        var (sin, cos) = (Exp(x[0]) * Sin(x[1]), Exp(x[0]) * Cos(x[1]));
        (h[0], h[1], h[2], h[3]) = (sin, cos, fault ? 0 : cos, -sin);
    }));

    [Fact]
    public void A_coefficient_in_place_of_a_derivative() => Caught("d2f/dx[0]dx[0]", fault =>
        Slope(Exp, -1, 1).Hessian((x, h) => h[0] = Exp(x[0]) / (fault ? 2 : 1)));

    [Fact]
    public void The_Gauss_Newton_product_in_place_of_the_Hessian_s() => Caught("(Hv)[0]", fault =>
        Slope(x => Pow(x * x - 1, 2), -2, 2)
            .HessianVector((x, v, y) => y[0] = (8 * x[0] * x[0] + (fault ? 0 : 4 * (x[0] * x[0] - 1))) * v[0]));

    [Fact]
    public void A_wrong_fifth_derivative() => Caught("The directional derivative", fault =>
        Slope(Log, 1, 2).DirectionalDerivative(5, (x, d) => (fault ? 120 : 24) / Pow(x[0], 5) * d.Aggregate(1.0, (all, v) => all * v[0])));

    [Fact]
    public void A_direction_used_twice_at_fourth_order() => Caught("d/dx[0] of the directional derivative", fault =>
        Slope(Sin, -2, 2).DirectionalGradient(3, (x, d, y) => y[0] = Sin(x[0]) * d[0][0] * d[1][0] * d[fault ? 1 : 2][0]));

    [Fact]
    public void Outputs_in_the_wrong_order() => Caught("f[", fault =>
        Polar.Value((x, y) => (y[fault ? 1 : 0], y[fault ? 0 : 1], y[2]) = (x[0] * Cos(x[1]), x[0] * Sin(x[1]), x[0] * x[0])));

    [Fact]
    public void A_jacobian_in_column_major_order() => Caught("df[", fault => Polar.Jacobian((x, jacobian) =>
    {
        foreach (var (place, partial) in PolarJacobian(x).Index())
            jacobian[fault ? place % 2 * 3 + place / 2 : place] = partial;
    }));

    [Fact]
    public void A_product_that_misses_a_column() => Caught("(Jv)[", fault => Polar.JacobianVector((x, v, y) =>
    {
        var jacobian = PolarJacobian(x);
        for (var i = 0; i < 3; i++)
            y[i] = jacobian[2 * i] * v[0] + (fault ? 0 : jacobian[2 * i + 1] * v[1]);
    }));

    [Fact]
    public void An_adjoint_overwritten_where_it_should_be_added_to() => Caught("(wJ)[", fault => Polar.VectorJacobian((x, w, y) =>
    {
        y.Clear();
        foreach (var (place, partial) in PolarJacobian(x).Index())
            y[place % 2] = (fault ? 0 : y[place % 2]) + w[place / 2] * partial;
    }));

    [Fact]
    public void A_float_kernel_with_a_constant_of_four_digits() => Caught("df/dx[0]", fault =>
        Slope(Log2, 1, 100).InFloat().Gradient((x, g) => g[0] = (fault ? 1.443f : 1.442695f) / x[0]));

    private static void Caught(string entry, Func<bool, Property> law)
    {
        Assert.Contains($"property: {entry}", LawRun.Fails(law(true)).ReplaceLineEndings(" "), StringComparison.Ordinal);
        LawRun.Holds(law(false), points: 1000);
    }

    private static FunctionLaws<double> Slope(Func<Expr, Expr> f, double lo, double hi) =>
        KernelLaws.For(Smooth.Function(1, x => f(x[0]))).On(lo, hi);

    private static Property WaveGradient(Action<ReadOnlySpan<double>, Span<double>> spoil) => Wave.On(-2, 2).Gradient((x, g) =>
    {
        (g[0], g[1]) = (Exp(x[0]) * Sin(x[1]), Exp(x[0]) * Cos(x[1]));
        spoil(x, g);
    });

    private static double[] PolarJacobian(ReadOnlySpan<double> x) =>
        [Cos(x[1]), -x[0] * Sin(x[1]), Sin(x[1]), x[0] * Cos(x[1]), 2 * x[0], 0];
}
