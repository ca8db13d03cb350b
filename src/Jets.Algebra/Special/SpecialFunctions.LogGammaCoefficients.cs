using static Jets.Algebra.NumberConversion;

namespace Jets.Algebra;

internal static partial class SpecialFunctions
{
    // Coefficient k carries about k roundings. Up to this length, double can afford them.
    private const int ShortExpansion = 4;

    /// <summary>The Taylor coefficients of log|Γ(x)|: the value, ψ(x), and then (−1)ᵏ·ζ(k, x)/k.</summary>
    public static void LogGammaCoefficients<T>(T x, Span<T> c) where T : IFloatingPointIeee754<T>
    {
        if (c.IsEmpty) return;
        if (IsExact<T>())
        {
            var point = As<T, Rational>(x);
            if (point != 1 && point != 2) throw Rational.NotRational("lgamma", point);
            c[0] = c.Length == 1 ? T.Zero : throw Rational.NotRational("the derivative of lgamma", point);
        }
        else if (T.IsPositiveInfinity(x))
        {
            for (int k = 0; k < c.Length; k++) c[k] = k < 2 ? x : T.Zero;
        }
        else if (!T.IsFinite(x) || (x <= T.Zero && T.IsInteger(x)))
        {
            // −∞ counts as a pole, like every large negative number.
            c.Fill(T.NaN);
            if (!T.IsNaN(x)) c[0] = T.PositiveInfinity;
        }
        else
        {
            c[0] = IsWide<T>() ? LogGamma(x) : Narrow<T>(LogGamma(Lead(x)));
            if (c.Length == 1) return;
            if (T.IsNegative(x)) ReflectedPolygammas(Widen(x), c);
            else if (IsWide<T>() || c.Length > ShortExpansion) Polygammas(Widen(x), c);
            else Polygammas(Lead(x), c);
        }
    }

    private static void Polygammas<TWork, T>(TWork x, Span<T> c)
        where TWork : unmanaged, IFloatingPointIeee754<TWork>
        where T : IFloatingPointIeee754<T>
    {
        c[1] = Narrow<T>(Widen(Digamma(x)));
        if (c.Length == 2) return;
        var zeta = new HurwitzZeta<TWork>(x, stackalloc (TWork, TWork)[HurwitzZeta<TWork>.Room(c.Length)]);
        for (int k = 2; k < c.Length; k++) c[k] = Narrow<T>(Widen((zeta.Next() / Narrow<TWork>(k % 2 == 0 ? k : -k)).Value));
    }

    // The poles to the left of x, and those to its right: an endless row less the part from 1 on.
    private static void ReflectedPolygammas<T>(DoubleDouble x, Span<T> c) where T : IFloatingPointIeee754<T>
    {
        DoubleDouble toLeft = x - DoubleDouble.Floor(x), toRight = DoubleDouble.Ceiling(x) - x;
        c[1] = Narrow<T>(Digamma(toLeft) - Digamma(toRight) + Digamma(1 - x));
        if (c.Length == 2) return;

        int room = HurwitzZeta<DoubleDouble>.Room(c.Length);
        var left = new HurwitzZeta<DoubleDouble>(toLeft, stackalloc (DoubleDouble, DoubleDouble)[room]);
        var right = new HurwitzZeta<DoubleDouble>(toRight, stackalloc (DoubleDouble, DoubleDouble)[room]);
        var absent = new HurwitzZeta<DoubleDouble>(1 - x, stackalloc (DoubleDouble, DoubleDouble)[room]);

        // The rows are added first: midway between poles they cancel exactly at odd orders, and the small third term is all.
        for (int k = 2; k < c.Length; k++)
            c[k] = Narrow<T>((((k % 2 == 0 ? left.Next() : -left.Next()) + right.Next() + -absent.Next()) / k).Value);
    }
}
