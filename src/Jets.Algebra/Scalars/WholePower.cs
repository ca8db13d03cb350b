namespace Jets.Algebra;

/// <summary>Powers by repeated squaring: no division, so they are right at a zero or negative base.</summary>
internal static class WholePower
{
    /// <summary>x^n for n ≥ 1.</summary>
    public static T Of<T>(T x, long n) where T : IMultiplyOperators<T, T, T>
    {
        var power = x;
        for (var bit = BitOperations.Log2((ulong)n) - 1; bit >= 0; bit--)
        {
            power *= power;
            if ((n >> bit & 1) == 1)
                power *= x;
        }

        return power;
    }
}
