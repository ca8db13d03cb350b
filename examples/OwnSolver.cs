using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Jets.Examples;

/// <summary>
/// A solver of your own, on our Taylor coefficients. Turning each step's series into a ratio of polynomials (Padé's approximant)
/// lets it pass through poles, where any polynomial method must stop: here those of tan t, which solves y′ = 1 + y².
/// </summary>
internal static class OwnSolver
{
    private const int Degree = 5;

    public static void Run()
    {
        const double Step = 0.5;
        var riccati = Ode.Create(1, (t, s) => [1 + s[0] * s[0]]);
        var kernel = riccati.Kernel(order: 2 * Degree);
        var (y, series) = (0.0, new double[2 * Degree + 1]);
        for (var t = 0.0; t < 6; t += Step)
        {
            kernel.Fill(t, [y], series);
            y = Pade(series, Step);
        }

        Report.Line("the library's solver", riccati.From(0).Until(6));
        Report.Compare("tan 6, past two poles", y, Math.Tan(6), 1e-6);
    }

    /// <summary>p/q at h, where q times the series has no terms between the degree and twice it.</summary>
    private static double Pade(double[] c, double h)
    {
        var equations = CreateMatrix.Dense(Degree, Degree, (i, j) => c[Degree + i - j]);
        double[] q = [1, .. equations.Solve(CreateVector.Dense(Degree, i => -c[Degree + 1 + i]))];
        double[] p = [.. q.Select((_, k) => Enumerable.Range(0, k + 1).Sum(j => q[j] * c[k - j]))];
        return Polynomial.Evaluate(h, p) / Polynomial.Evaluate(h, q);
    }
}
