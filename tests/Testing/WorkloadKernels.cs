using Jets.Workloads;

namespace Jets.Tests.Testing;

/// <summary>
/// The derivatives of the four operator workloads, from closed forms and not in the order of the recorded functions.
/// Each writes g, Hv or T[v,u,·], as it is given no direction, one or two.
/// </summary>
internal static class WorkloadKernels
{
    public static void Rosenbrock(ReadOnlySpan<double> x, double[][] along, Span<double> y)
    {
        y.Clear();
        for (var i = x.Length - 2; i >= 0; i--)
        {
            var (a, b) = (x[i], x[i + 1]);
            var (here, next) = along switch
            {
                [] => (400 * a * a * a - 400 * a * b + 2 * a - 2, 200 * b - 200 * a * a),
                [var v] => ((1200 * a * a - 400 * b + 2) * v[i] - 400 * a * v[i + 1], 200 * v[i + 1] - 400 * a * v[i]),
                [var v, var u, ..] => (2400 * a * v[i] * u[i] - 400 * (v[i] * u[i + 1] + v[i + 1] * u[i]), -400 * v[i] * u[i]),
            };
            y[i] += here;
            y[i + 1] += next;
        }
    }

    public static void Funnel(ReadOnlySpan<double> x, double[][] along, Span<double> y)
    {
        var (scale, half) = (1 / Math.Exp(x[0]), Dot(x[1..], x[1..]) / 2);
        var (v, u) = (along.ElementAtOrDefault(0) ?? new double[x.Length], along.ElementAtOrDefault(1) ?? new double[x.Length]);
        var (xv, xu, vu) = (Dot(x[1..], v.AsSpan(1)), Dot(x[1..], u.AsSpan(1)), Dot(v.AsSpan(1), u.AsSpan(1)));
        y[0] = along.Length switch
        {
            0 => x[0] / 9 + (x.Length - 1) / 2.0 - scale * half,
            1 => (scale * half + 1.0 / 9) * v[0] - scale * xv,
            _ => scale * (v[0] * xu + u[0] * xv - vu - half * v[0] * u[0]),
        };
        for (var i = 1; i < x.Length; i++)
            y[i] = scale * along.Length switch { 0 => x[i], 1 => v[i] - x[i] * v[0], _ => x[i] * v[0] * u[0] - v[i] * u[0] - u[i] * v[0] };
    }

    public static void Logistic(ReadOnlySpan<double> x, double[][] along, Span<double> y)
    {
        y.Clear();
        for (var r = 199; r >= 0; r--)
        {
            var row = Functions.LogisticRows.AsSpan(r * x.Length, x.Length);
            var p = 1 / (1 + Math.Exp(-Dot(row, x)));
            var weight = along switch
            {
                [] => r % 2 == 1 ? p : p - 1,
                [var v] => p * (1 - p) * Dot(row, v),
                [var v, var u, ..] => p * (1 - p) * (1 - 2 * p) * Dot(row, v) * Dot(row, u),
            };
            for (var i = 0; i < x.Length; i++)
                y[i] = Math.FusedMultiplyAdd(weight, row[i], y[i]);
        }
    }

    /// <summary>Each pair has the energy 4(q⁻⁶ − q⁻³) in its squared distance q.</summary>
    public static void LennardJones(ReadOnlySpan<double> x, double[][] along, Span<double> y)
    {
        y.Clear();
        Span<double> d = stackalloc double[3], v = stackalloc double[3], u = stackalloc double[3];
        for (var a = 3; a < x.Length; a += 3)
        {
            for (var b = 0; b < a; b += 3)
            {
                for (var c = 0; c < 3; c++)
                {
                    d[c] = x[a + c] - x[b + c];
                    v[c] = along.Length > 0 ? along[0][a + c] - along[0][b + c] : 0;
                    u[c] = along.Length > 1 ? along[1][a + c] - along[1][b + c] : 0;
                }

                var (q, dv, du) = (Dot(d, d), Dot(d, v), Dot(d, u));
                var first = 12 * Math.Pow(q, -4) - 24 * Math.Pow(q, -7);
                var second = 168 * Math.Pow(q, -8) - 48 * Math.Pow(q, -5);
                var third = 240 * Math.Pow(q, -6) - 1344 * Math.Pow(q, -9);
                for (var c = 0; c < 3; c++)
                {
                    var force = along.Length switch
                    {
                        0 => 2 * first * d[c],
                        1 => 4 * second * dv * d[c] + 2 * first * v[c],
                        _ => 8 * third * dv * du * d[c] + 4 * second * (Dot(v, u) * d[c] + dv * u[c] + du * v[c]),
                    };
                    y[a + c] += force;
                    y[b + c] -= force;
                }
            }
        }
    }

    private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sum = 0.0;
        for (var i = a.Length - 1; i >= 0; i--)
            sum += a[i] * b[i];
        return sum;
    }
}
