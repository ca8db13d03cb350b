namespace Jets.Algebra;

// The members that only generic code calls.
public readonly partial struct Rational
{
    static int INumberBase<Rational>.Radix => 2;
    static Rational IAdditiveIdentity<Rational, Rational>.AdditiveIdentity => Zero;
    static Rational IMultiplicativeIdentity<Rational, Rational>.MultiplicativeIdentity => One;
    static Rational ISignedNumber<Rational>.NegativeOne => -1;
    static Rational IFloatingPointIeee754<Rational>.NegativeZero => Zero;
    static Rational IFloatingPointIeee754<Rational>.Epsilon => throw NotRational("Epsilon");
    static Rational IFloatingPointIeee754<Rational>.NaN => throw NotRational("NaN");
    static Rational IFloatingPointIeee754<Rational>.NegativeInfinity => throw NotRational("NegativeInfinity");
    static Rational IFloatingPointIeee754<Rational>.PositiveInfinity => throw NotRational("PositiveInfinity");
    static Rational IFloatingPointConstants<Rational>.E => throw NotRational("E");
    static Rational IFloatingPointConstants<Rational>.Pi => throw NotRational("Pi");
    static Rational IFloatingPointConstants<Rational>.Tau => throw NotRational("Tau");

    static bool INumberBase<Rational>.IsCanonical(Rational value) => true;
    static bool INumberBase<Rational>.IsFinite(Rational value) => true;
    static bool INumberBase<Rational>.IsRealNumber(Rational value) => true;
    static bool INumberBase<Rational>.IsComplexNumber(Rational value) => false;
    static bool INumberBase<Rational>.IsImaginaryNumber(Rational value) => false;
    static bool INumberBase<Rational>.IsInfinity(Rational value) => false;
    static bool INumberBase<Rational>.IsNegativeInfinity(Rational value) => false;
    static bool INumberBase<Rational>.IsPositiveInfinity(Rational value) => false;
    static bool INumberBase<Rational>.IsNaN(Rational value) => false;
    static bool INumberBase<Rational>.IsSubnormal(Rational value) => false;
    static bool INumberBase<Rational>.IsNormal(Rational value) => !IsZero(value);
    static bool INumberBase<Rational>.IsNegative(Rational value) => Sign(value) < 0;
    static bool INumberBase<Rational>.IsPositive(Rational value) => Sign(value) >= 0;
    static bool INumberBase<Rational>.IsEvenInteger(Rational value) => IsInteger(value) && value.Numerator.IsEven;
    static bool INumberBase<Rational>.IsOddInteger(Rational value) => IsInteger(value) && !value.Numerator.IsEven;

    static Rational INumberBase<Rational>.MaxMagnitude(Rational x, Rational y) => Larger(x, y);
    static Rational INumberBase<Rational>.MaxMagnitudeNumber(Rational x, Rational y) => Larger(x, y);
    static Rational INumberBase<Rational>.MinMagnitude(Rational x, Rational y) => Smaller(x, y);
    static Rational INumberBase<Rational>.MinMagnitudeNumber(Rational x, Rational y) => Smaller(x, y);
    static Rational IFloatingPointIeee754<Rational>.BitDecrement(Rational x) => throw NotRational("BitDecrement", x);
    static Rational IFloatingPointIeee754<Rational>.BitIncrement(Rational x) => throw NotRational("BitIncrement", x);
    static Rational IFloatingPointIeee754<Rational>.FusedMultiplyAdd(Rational left, Rational right, Rational addend) =>
        left * right + addend;
    static Rational IFloatingPointIeee754<Rational>.Ieee754Remainder(Rational left, Rational right) => Ieee754Remainder(left, right);

    static (Rational SinPi, Rational CosPi) ITrigonometricFunctions<Rational>.SinCosPi(Rational x) => (SinPi(x), CosPi(x));
    static Rational ITrigonometricFunctions<Rational>.DegreesToRadians(Rational degrees) => OnlyAt(0, 0, degrees);
    static Rational ITrigonometricFunctions<Rational>.RadiansToDegrees(Rational radians) => OnlyAt(0, 0, radians);

    int IFloatingPoint<Rational>.GetExponentByteCount() => throw NoLayout();
    int IFloatingPoint<Rational>.GetExponentShortestBitLength() => throw NoLayout();
    int IFloatingPoint<Rational>.GetSignificandBitLength() => throw NoLayout();
    int IFloatingPoint<Rational>.GetSignificandByteCount() => throw NoLayout();
    bool IFloatingPoint<Rational>.TryWriteExponentBigEndian(Span<byte> destination, out int bytesWritten) => throw NoLayout();
    bool IFloatingPoint<Rational>.TryWriteExponentLittleEndian(Span<byte> destination, out int bytesWritten) => throw NoLayout();
    bool IFloatingPoint<Rational>.TryWriteSignificandBigEndian(Span<byte> destination, out int bytesWritten) => throw NoLayout();
    bool IFloatingPoint<Rational>.TryWriteSignificandLittleEndian(Span<byte> destination, out int bytesWritten) => throw NoLayout();

    int IComparable.CompareTo(object? obj) => obj switch
    {
        null => 1,
        Rational other => CompareTo(other),
        _ => throw new ArgumentException($"A Rational cannot be compared with a {obj.GetType()}.", nameof(obj)),
    };

    private static Rational Larger(Rational x, Rational y) => Abs(x) == Abs(y) ? Max(x, y) : Abs(x) > Abs(y) ? x : y;

    private static Rational Smaller(Rational x, Rational y) => Abs(x) == Abs(y) ? Min(x, y) : Abs(x) < Abs(y) ? x : y;

    private static NotSupportedException NoLayout() =>
        new("A Rational has no single exponent and significand. Read its Numerator and Denominator.");
}
