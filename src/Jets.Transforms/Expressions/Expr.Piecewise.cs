namespace Jets.Transforms;

// Kinks and jumps are nodes, so they need no guard and no new recording.
public readonly partial struct Expr
{
    /// <inheritdoc/>
    public static Expr Abs(Expr value) => Record(Op.Abs, null, value);

    /// <inheritdoc/>
    public static Expr Floor(Expr x) => Record(Op.Floor, null, x);

    /// <inheritdoc/>
    public static Expr Ceiling(Expr x) => -Floor(-x);

    /// <inheritdoc/>
    public static Expr Truncate(Expr x) => WithSignOf(x, Floor(Abs(x)));

    /// <inheritdoc/>
    public static Expr Round(Expr x) => Round(x, 0, MidpointRounding.ToEven);

    /// <inheritdoc/>
    public static Expr Round(Expr x, int digits, MidpointRounding mode)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(digits);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(digits, 15);
        Expr scale = Math.Pow(10, digits), scaled = x * scale;
        return mode switch
        {
            MidpointRounding.ToEven => Nearest(scaled, onTie: below => Piecewise.Mod(below, 2)),
            MidpointRounding.AwayFromZero => Nearest(scaled, onTie: below => Piecewise.LessOrEqual(Zero, below)),
            MidpointRounding.ToZero => Truncate(scaled),
            MidpointRounding.ToNegativeInfinity => Floor(scaled),
            MidpointRounding.ToPositiveInfinity => Ceiling(scaled),
            _ => throw new ArgumentOutOfRangeException(nameof(mode), $"{mode} is not a way of rounding."),
        } / scale;
    }

    /// <inheritdoc/>
    public static Expr Min(Expr x, Expr y) => Piecewise.Min(x, y);

    /// <inheritdoc/>
    public static Expr Max(Expr x, Expr y) => Piecewise.Max(x, y);

    /// <inheritdoc/>
    public static Expr Clamp(Expr value, Expr min, Expr max) => Min(Max(value, min), max);

    /// <summary>The size of one value with the sign of another, whose zero counts as positive.</summary>
    public static Expr CopySign(Expr value, Expr sign) => WithSignOf(sign, Abs(value));

    static Expr INumber<Expr>.MinNumber(Expr x, Expr y) => SkippingNaN(x, y, Min);

    static Expr INumber<Expr>.MaxNumber(Expr x, Expr y) => SkippingNaN(x, y, Max);

    static Expr INumberBase<Expr>.MinMagnitude(Expr x, Expr y) => Smaller(x, y);

    static Expr INumberBase<Expr>.MaxMagnitude(Expr x, Expr y) => Larger(x, y);

    static Expr INumberBase<Expr>.MinMagnitudeNumber(Expr x, Expr y) => SkippingNaN(x, y, Smaller);

    static Expr INumberBase<Expr>.MaxMagnitudeNumber(Expr x, Expr y) => SkippingNaN(x, y, Larger);

    static Expr IFloatingPointIeee754<Expr>.Ieee754Remainder(Expr left, Expr right) => left - right * Round(left / right);

    private static Expr WithSignOf(Expr sign, Expr size) => Piecewise.Select(Piecewise.Less(sign, Zero), -size, size);

    private static Expr Nearest(Expr x, Func<Expr, Expr> onTie)
    {
        var below = Floor(x);
        var excess = x - below;
        return below + Piecewise.Less(0.5, excess) + Piecewise.Equal(0.5, excess) * onTie(below);
    }

    private static Expr Smaller(Expr x, Expr y) => ByMagnitude(x, y, x, y, Min(x, y));

    private static Expr Larger(Expr x, Expr y) => ByMagnitude(x, y, y, x, Max(x, y));

    private static Expr ByMagnitude(Expr x, Expr y, Expr whenSmaller, Expr whenLarger, Expr onTie) =>
        Piecewise.Select(Piecewise.Less(Abs(x), Abs(y)), whenSmaller, Piecewise.Select(Piecewise.Less(Abs(y), Abs(x)), whenLarger, onTie));

    private static Expr SkippingNaN(Expr x, Expr y, Func<Expr, Expr, Expr> choose) => IsNaN(x) ? y : IsNaN(y) ? x : choose(x, y);
}
