using System.Collections.Immutable;

namespace Jets.Algebra;

internal static partial class SpecialFunctions
{
    /// <summary>The error function.</summary>
    public static T Erf<T>(T x) where T : IFloatingPointIeee754<T>
    {
        if (IsExact<T>()) return ExactAtZero("erf", 0, x);
        return IsWide<T>() ? RealErf(x) : Narrow<T>(RealErf(Lead(x)));
    }

    private static T RealErf<T>(T x) where T : IFloatingPointIeee754<T> =>
        Math.Abs(Lead(x)) < 1 ? x * Horner(ErfSeries<T>.Terms, x * x) : T.CopySign(T.One - ErfcTail(T.Abs(x)), x);

    // erf x = 2/√π·Σ (−1)ⁿ x²ⁿ⁺¹/(n!(2n + 1)), with enough terms for |x| ≤ 1.
    private static class ErfSeries<T> where T : IFloatingPointIeee754<T>
    {
        public static readonly ImmutableArray<T> Terms = [.. Derive(IsWide<T>() ? 29 : 18)];

        private static T[] Derive(int count)
        {
            var terms = new T[count];
            var power = 2 / DoubleDouble.Sqrt(DoubleDouble.Pi);
            for (int n = 0; n < count; n++)
            {
                terms[n] = Narrow<T>(power / (2 * n + 1));
                power /= -(n + 1);
            }

            return terms;
        }
    }
}
