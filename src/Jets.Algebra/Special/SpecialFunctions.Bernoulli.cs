using System.Collections.Immutable;

namespace Jets.Algebra;

internal static partial class SpecialFunctions
{
    // The Bernoulli numbers, as the asymptotic series use them. Entry i belongs to B₂ₘ for m = i + 1.
    private static class Bernoulli<T> where T : IFloatingPointIeee754<T>
    {
        /// <summary>B₂ₘ/(2m)!.</summary>
        public static readonly ImmutableArray<T> EulerMaclaurin = [.. Derive(factors: _ => 0)];

        /// <summary>B₂ₘ/2m.</summary>
        public static readonly ImmutableArray<T> Digamma = [.. Derive(factors: m => 2 * m - 1)];

        /// <summary>B₂ₘ/(2m(2m − 1)).</summary>
        public static readonly ImmutableArray<T> Stirling = [.. Derive(factors: m => 2 * m - 2)];

        /// <summary>From here on, the series reach full precision with these terms.</summary>
        public static int Threshold => IsWide<T>() ? 20 : 10;

        // bₘ = B₂ₘ/(2m)! are the coefficients of (x/2)·coth(x/2), whose Riccati equation gives (2m + 1)·bₘ = −Σ bᵢ·bₘ₋ᵢ.
        // The terms have one sign. Each bₘ is then multiplied by 1·2···factors(m).
        private static T[] Derive(Func<int, int> factors)
        {
            var b = new DoubleDouble[IsWide<T>() ? 22 : 10];
            var result = new T[b.Length];
            for (int m = 1; m <= b.Length; m++)
            {
                DoubleDouble sum = m == 1 ? 0.25 : 0;
                for (int i = 1; i < m; i++) sum -= b[i - 1] * b[m - i - 1];
                var term = b[m - 1] = sum / (2 * m + 1);
                for (int i = 2; i <= factors(m); i++) term *= i;
                result[m - 1] = Narrow<T>(term);
            }

            return result;
        }
    }
}
