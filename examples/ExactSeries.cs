using Jets.Algebra;

namespace Jets.Examples;

/// <summary>
/// Blasius's boundary layer, f‴ = −f·f″/2, as an exact series. Its derivatives of order 3k + 2 are (−½)ᵏ times whole numbers,
/// the first of which he worked out by hand in 1908.
/// </summary>
internal static class ExactSeries
{
    public static void Run()
    {
        var f = Ode.Create(3, (t, s) => [s[1], s[2], -s[0] * s[2] / 2]).From<Rational>(0, 0, 1).Series(order: 32)[0];
        Report.Line("f", f.Project(8));
        foreach (var (k, known) in new[] { 1, 1, 11, 375, 27897, 3817137 }.Index())
            Report.Compare($"Blasius's number {k}", (double)(f.Derivative(3 * k + 2) * Rational.Pow(-2, k)), known, 0);
        Report.Line("Blasius's number 10", f.Derivative(32) * Rational.Pow(-2, 10));
    }
}
