using System.Collections.Immutable;

namespace Jets.Algebra;

internal static partial class SpecialFunctions
{
    /// <summary>1 − erf x, accurate until it underflows.</summary>
    public static T Erfc<T>(T x) where T : IFloatingPointIeee754<T>
    {
        if (IsExact<T>()) return ExactAtZero("erfc", 1, x);
        return IsWide<T>() ? RealErfc(x) : Narrow<T>(RealErfc(Lead(x)));
    }

    private static T RealErfc<T>(T x) where T : IFloatingPointIeee754<T> => Lead(x) < 0.5 ? T.One - RealErf(x) : ErfcTail(x);

    // For x ≥ 1/2: erfc x = x/π·exp(−x²)·∫ exp(−t²)/(t² + x²) dt over the real line. With step h the trapezoidal rule is
    // off by about exp(−π²/h²), once the poles at t = ±ix are allowed for; beyond π/h they are too far away to count.
    private static T ErfcTail<T>(T x) where T : IFloatingPointIeee754<T>
    {
        if (!(Lead(x) < 28)) return T.IsNaN(x) ? x : T.Zero;
        var nodes = ErfcRule<T>.Nodes;
        T square = x * x, sum = T.Zero;
        for (int n = nodes.Length - 1; n >= 0; n--) sum += nodes[n].Weight / (nodes[n].Square + square);

        var rule = x * sum * Gaussian(x);
        if (Lead(x) > Math.PI / ErfcRule<T>.Step) return rule;
        return rule - Narrow<T>(2) / (T.Exp(T.Tau * x / Narrow<T>(ErfcRule<T>.Step)) - T.One);
    }

    // exp(−x²). The square is kept in two parts because its absolute error is the result's relative one.
    private static T Gaussian<T>(T x) where T : IFloatingPointIeee754<T>
    {
        DoubleDouble wide = Widen(x), square = DoubleDouble.Product(wide.Hi, wide.Hi);
        if (IsWide<T>()) return Narrow<T>(DoubleDouble.ScaledExp(-square, -(wide + wide.Hi) * wide.Lo, 0));
        double head = Math.Exp(-square.Hi);
        return Narrow<T>(head - head * square.Lo);
    }

    private static class ErfcRule<T> where T : IFloatingPointIeee754<T>
    {
        // Sixteenths, so that the nodes and their squares are exact.
        public static double Step => IsWide<T>() ? 5.0 / 16 : 7.0 / 16;

        // Each node but the first stands for its mirror image too.
        public static readonly ImmutableArray<(T Square, T Weight)> Nodes = [.. Derive(IsWide<T>() ? 28 : 15)];

        private static (T, T)[] Derive(int count)
        {
            var nodes = new (T, T)[count];
            for (int n = 0; n < count; n++)
            {
                double square = n * n * Step * Step;
                nodes[n] = (Narrow<T>(square), Narrow<T>((n == 0 ? Step : 2 * Step) * DoubleDouble.Exp(-square) / DoubleDouble.Pi));
            }

            return nodes;
        }
    }
}
