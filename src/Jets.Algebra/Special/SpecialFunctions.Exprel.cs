namespace Jets.Algebra;

internal static partial class SpecialFunctions
{
    /// <summary>The Taylor coefficients of (eˣ − 1)/x.</summary>
    public static void ExprelCoefficients<T>(T x, Span<T> c) where T : IFloatingPointIeee754<T>
    {
        if (c.IsEmpty) return;
        if (IsExact<T>())
        {
            c[0] = ExactAtZero("exprel", 1, x);
            for (int k = 1; k < c.Length; k++) c[k] = c[k - 1] / Scalar.Whole<T>(k + 1);
        }
        else if (!T.IsFinite(x) || Lead(x) > 1e9)
        {
            // It would take an order of fifty million for k! to bring exp(10⁹) back into range.
            c.Fill(T.IsNaN(x) ? x : T.IsNegative(x) ? T.Zero : T.PositiveInfinity);
        }
        else
        {
            c[0] = IsWide<T>() ? Exprel(x) : Narrow<T>(Exprel(Lead(x)));
            if (c.Length > 1) ExprelDerivatives(Widen(x), c);
        }
    }

    private static T Exprel<T>(T x) where T : IFloatingPointIeee754<T>
    {
        if (Lead(x) < 700) return T.IsZero(x) ? T.One : ExpM1(x) / x;

        // eˣ overflows before the quotient does.
        var root = T.Exp(T.ScaleB(x, -1));
        return root / x * root;
    }

    // For positive x the derivatives are eˣ times a number below 1, so eˣ is set aside: exprel(x) = eˣ·exprel(−x).
    private static void ExprelDerivatives<T>(DoubleDouble x, Span<T> c) where T : IFloatingPointIeee754<T>
    {
        if (x.Hi > 0)
        {
            int twos = (int)(x.Hi / Math.Log(2));
            DifferenceQuotient(x, Exprel(-x), [1], new(DoubleDouble.ScaledExp(x, 0, -twos), twos), c);
        }
        else
        {
            DifferenceQuotient(x, Exprel(x), [DoubleDouble.Exp(x)], new(1, 0), c);
        }
    }
}
