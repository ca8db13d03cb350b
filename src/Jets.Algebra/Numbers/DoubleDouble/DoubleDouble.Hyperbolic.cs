namespace Jets.Algebra;

// Written with ExpM1 and LogP1 of |x|, so that every sum has terms of one sign.
public readonly partial struct DoubleDouble
{
    // Beyond these, e⁻ˣ vanishes beside eˣ, and 1 beside x².
    private const double OneSidedExp = 40;
    private const double OneSidedSquare = 1e17;

    /// <inheritdoc/>
    public static DoubleDouble Sinh(DoubleDouble x)
    {
        if (Math.Abs(x.Hi) > OneSidedExp) return CopySign(Cosh(x), x);
        var e = ExpM1(Abs(x));
        return CopySign(0.5 * (e + e / (e + One)), x);
    }

    /// <inheritdoc/>
    public static DoubleDouble Cosh(DoubleDouble x)
    {
        if (!(Math.Abs(x.Hi) < 750)) return Math.Cosh(x.Hi);

        // Halved before it can overflow.
        var half = ScaledExp(Abs(x), Zero, -1);
        return half + 0.25 / half;
    }

    /// <inheritdoc/>
    public static DoubleDouble Tanh(DoubleDouble x)
    {
        if (Math.Abs(x.Hi) > OneSidedExp) return CopySign(One, x);
        var e = ExpM1(2.0 * Abs(x));
        return CopySign(e / (e + 2.0), x);
    }

    /// <inheritdoc/>
    public static DoubleDouble Asinh(DoubleDouble x)
    {
        var a = Abs(x);
        return CopySign(a.Hi > OneSidedSquare ? Log(a) + Ln2 : LogP1(a + a * a / (One + Sqrt(One + a * a))), x);
    }

    /// <inheritdoc/>
    public static DoubleDouble Acosh(DoubleDouble x)
    {
        if (x < One) return NaN;
        return x.Hi > OneSidedSquare ? Log(x) + Ln2 : LogP1(x - One + Sqrt((x - One) * (x + One)));
    }

    /// <inheritdoc/>
    public static DoubleDouble Atanh(DoubleDouble x)
    {
        var a = Abs(x);
        if (a > One) return NaN;
        return CopySign(0.5 * (a.Hi < 0.5 ? LogP1(2.0 * a / (One - a)) : LogP1(a) - Log(One - a)), x);
    }
}
