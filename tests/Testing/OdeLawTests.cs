using Jets.Testing;
using static Jets.JetMath;

namespace Jets.Tests.Testing;

public class OdeLawTests
{
    private const int Order = 20;

    private static readonly OdeLaws<double> DrivenPendulum =
        KernelLaws.For(Ode.Create(2, 1, (t, s, p) => [s[1], t - p[0] * Sin(s[0])]), 9.8).On(-3, 3);

    public enum Fault
    {
        None,
        TimeIsFrozen,
        ConvolutionStopsShort,
        CosineHasTheWrongSign,
        LastCoefficientIsSlightlyOff,
        LastCoefficientIsNotWritten,
    }

    [Fact]
    public void A_right_recurrence_holds() => LawRun.Holds(DrivenPendulum.TaylorCoefficients(Order, Pendulum(Fault.None)), points: 300);

    [Theory]
    [InlineData(Fault.TimeIsFrozen, " is wrong")]
    [InlineData(Fault.ConvolutionStopsShort, " is wrong")]
    [InlineData(Fault.CosineHasTheWrongSign, " is wrong")]
    [InlineData(Fault.LastCoefficientIsSlightlyOff, "Coefficient 20 of state[1] is wrong.")]
    [InlineData(Fault.LastCoefficientIsNotWritten, "never wrote")]
    public void A_wrong_recurrence_fails(Fault fault, string complaint) =>
        LawRun.Fails(DrivenPendulum.TaylorCoefficients(Order, Pendulum(fault)), complaint);

    [Theory]
    [InlineData(0, true)]
    [InlineData(1e-10, false)]
    public void The_tolerance_stays_tight_at_order_thirty_of_an_orbit(double error, bool holds)
    {
        var kepler = Ode.Create(
            4, (_, s) => Pow(s[0] * s[0] + s[1] * s[1], -1.5) is var pull ? [s[2], s[3], -pull * s[0], -pull * s[1]] : []);
        var kernel = kepler.Kernel(order: 30);
        var law = KernelLaws.For(kepler).On(-2, 2).TaylorCoefficients(30, (t, state, coefficients) =>
        {
            kernel.Fill(t, state, coefficients);
            coefficients[30] *= 1 + error;
        });
        Assert.Equal(holds, LawRun.Of(law).Passed);
    }

    [Fact]
    public void A_generic_recurrence_is_checked_exactly() => Assert.Contains(
        "100% checked exactly",
        LawRun.Holds(
            KernelLaws.For(Ode.Create(1, (_, y) => [y[0] * y[0]])).On(-2, 2).InAnyType().TaylorCoefficients(8, Geometric), points: 20),
        StringComparison.Ordinal);

    [Fact]
    public void The_time_keeps_to_its_bounds()
    {
        var laws = KernelLaws.For(Ode.Create(1, (t, y) => [Sign(t) * y[0] * y[0]])).On(1, 2).InFloat();
        LawRun.Holds(laws.TaylorCoefficients(5, Geometric));
        LawRun.Fails(laws.During(-3, -2).TaylorCoefficients(5, Geometric), "t = [-2]");
    }

    [Fact]
    public void Missing_parameters_are_refused() => Assert.Contains(
        "the system takes 1", Assert.Throws<ArgumentException>(() => KernelLaws.For(Ode.Create(1, 1, (_, _, p) => p))).Message);

    /// <summary>y′ = y² is solved by y₀/(1 − y₀t).</summary>
    private static void Geometric<T>(T time, ReadOnlySpan<T> state, Span<T> coefficients) where T : INumber<T>
    {
        for (var k = 0; k < coefficients.Length; k++)
            coefficients[k] = k == 0 ? state[0] : coefficients[k - 1] * state[0];
    }

    private static Action<double, ReadOnlySpan<double>, Span<double>> Pendulum(Fault fault) => (t, state, coefficients) =>
    {
        double[] angle = new double[Order + 1], speed = new double[Order + 1], sin = new double[Order], cos = new double[Order];
        (angle[0], speed[0], (sin[0], cos[0])) = (state[0], state[1], Math.SinCos(state[0]));
        for (var k = 0; k < Order; k++)
        {
            for (var j = 1; j <= (fault == Fault.ConvolutionStopsShort ? Math.Min(k, 15) : k); j++)
            {
                sin[k] += j * angle[j] * cos[k - j] / k;
                cos[k] += j * angle[j] * sin[k - j] / (fault == Fault.CosineHasTheWrongSign ? k : -k);
            }

            var drive = k == 0 ? t : k == 1 && fault != Fault.TimeIsFrozen ? 1 : 0;
            (angle[k + 1], speed[k + 1]) = (speed[k] / (k + 1), (drive - 9.8 * sin[k]) / (k + 1));
        }

        speed[Order] *= fault == Fault.LastCoefficientIsSlightlyOff ? 1 + 1e-10 : 1;
        angle.CopyTo(coefficients);
        speed.AsSpan(0, fault == Fault.LastCoefficientIsNotWritten ? Order : Order + 1).CopyTo(coefficients[(Order + 1)..]);
    };
}
