namespace Jets.Algebra;

// The members that only generic code calls.
public readonly partial struct DoubleDouble
{
    static int INumberBase<DoubleDouble>.Radix => 2;
    static DoubleDouble IAdditiveIdentity<DoubleDouble, DoubleDouble>.AdditiveIdentity => Zero;
    static DoubleDouble IMultiplicativeIdentity<DoubleDouble, DoubleDouble>.MultiplicativeIdentity => One;
    static DoubleDouble ISignedNumber<DoubleDouble>.NegativeOne => -1;
    static DoubleDouble IFloatingPointIeee754<DoubleDouble>.NegativeZero => -0.0;
    static DoubleDouble IFloatingPointIeee754<DoubleDouble>.Epsilon => double.Epsilon;

    static bool INumberBase<DoubleDouble>.IsCanonical(DoubleDouble value) => true;
    static bool INumberBase<DoubleDouble>.IsComplexNumber(DoubleDouble value) => false;
    static bool INumberBase<DoubleDouble>.IsImaginaryNumber(DoubleDouble value) => false;
    static bool INumberBase<DoubleDouble>.IsRealNumber(DoubleDouble value) => !IsNaN(value);
    static bool INumberBase<DoubleDouble>.IsNegativeInfinity(DoubleDouble value) => double.IsNegativeInfinity(value.Hi);
    static bool INumberBase<DoubleDouble>.IsPositiveInfinity(DoubleDouble value) => double.IsPositiveInfinity(value.Hi);
    static bool INumberBase<DoubleDouble>.IsNormal(DoubleDouble value) => double.IsNormal(value.Hi);
    static bool INumberBase<DoubleDouble>.IsSubnormal(DoubleDouble value) => double.IsSubnormal(value.Hi);
    static bool INumberBase<DoubleDouble>.IsPositive(DoubleDouble value) => double.IsPositive(value.Hi);
    static bool INumberBase<DoubleDouble>.IsEvenInteger(DoubleDouble value) => IsInteger(value) && !IsOdd(value);
    static bool INumberBase<DoubleDouble>.IsOddInteger(DoubleDouble value) => IsOdd(value);

    static DoubleDouble INumberBase<DoubleDouble>.MaxMagnitude(DoubleDouble x, DoubleDouble y) =>
        Abs(x) > Abs(y) ? x : Abs(x) < Abs(y) ? y : Max(x, y);
    static DoubleDouble INumberBase<DoubleDouble>.MinMagnitude(DoubleDouble x, DoubleDouble y) =>
        Abs(x) < Abs(y) ? x : Abs(x) > Abs(y) ? y : Min(x, y);
    static DoubleDouble INumberBase<DoubleDouble>.MaxMagnitudeNumber(DoubleDouble x, DoubleDouble y) =>
        Abs(x) > Abs(y) || IsNaN(y) ? x : Abs(x) < Abs(y) || IsNaN(x) ? y : Max(x, y);
    static DoubleDouble INumberBase<DoubleDouble>.MinMagnitudeNumber(DoubleDouble x, DoubleDouble y) =>
        Abs(x) < Abs(y) || IsNaN(y) ? x : Abs(x) > Abs(y) || IsNaN(x) ? y : Min(x, y);
    static DoubleDouble INumber<DoubleDouble>.MaxNumber(DoubleDouble x, DoubleDouble y) => IsNaN(x) ? y : IsNaN(y) ? x : Max(x, y);
    static DoubleDouble INumber<DoubleDouble>.MinNumber(DoubleDouble x, DoubleDouble y) => IsNaN(x) ? y : IsNaN(y) ? x : Min(x, y);
    static DoubleDouble IFloatingPointIeee754<DoubleDouble>.BitDecrement(DoubleDouble x) => -Next(-x);
    static DoubleDouble IFloatingPointIeee754<DoubleDouble>.BitIncrement(DoubleDouble x) => Next(x);
    static DoubleDouble IFloatingPointIeee754<DoubleDouble>.FusedMultiplyAdd(DoubleDouble left, DoubleDouble right, DoubleDouble addend) =>
        MultiplyAdd(left, right, addend);
    static DoubleDouble IFloatingPointIeee754<DoubleDouble>.Ieee754Remainder(DoubleDouble left, DoubleDouble right) =>
        NearestRemainder(left, right);

    static DoubleDouble IExponentialFunctions<DoubleDouble>.Exp2M1(DoubleDouble x) => Math.Abs(x.Hi) < 1 ? ExpM1(x * Ln2) : Exp2(x) - 1.0;
    static DoubleDouble IExponentialFunctions<DoubleDouble>.Exp10M1(DoubleDouble x) =>
        Math.Abs(x.Hi) < 1 ? ExpM1(x * Ln10) : Exp10(x) - 1.0;
    static DoubleDouble ILogarithmicFunctions<DoubleDouble>.Log2P1(DoubleDouble x) => LogP1(x) / Ln2;
    static DoubleDouble ILogarithmicFunctions<DoubleDouble>.Log10P1(DoubleDouble x) => LogP1(x) / Ln10;
    static (DoubleDouble SinPi, DoubleDouble CosPi) ITrigonometricFunctions<DoubleDouble>.SinCosPi(DoubleDouble x) => (SinPi(x), CosPi(x));
    static DoubleDouble ITrigonometricFunctions<DoubleDouble>.AsinPi(DoubleDouble x) => Asin(x) / Pi;
    static DoubleDouble ITrigonometricFunctions<DoubleDouble>.AcosPi(DoubleDouble x) => Acos(x) / Pi;
    static DoubleDouble ITrigonometricFunctions<DoubleDouble>.AtanPi(DoubleDouble x) => Atan(x) / Pi;
    static DoubleDouble ITrigonometricFunctions<DoubleDouble>.DegreesToRadians(DoubleDouble degrees) => degrees * (Pi / 180.0);
    static DoubleDouble ITrigonometricFunctions<DoubleDouble>.RadiansToDegrees(DoubleDouble radians) => radians * (180.0 / Pi);
    static DoubleDouble IFloatingPointIeee754<DoubleDouble>.Atan2Pi(DoubleDouble y, DoubleDouble x) => Atan2(y, x) / Pi;

    int IFloatingPoint<DoubleDouble>.GetExponentByteCount() => throw NoLayout();
    int IFloatingPoint<DoubleDouble>.GetExponentShortestBitLength() => throw NoLayout();
    int IFloatingPoint<DoubleDouble>.GetSignificandBitLength() => throw NoLayout();
    int IFloatingPoint<DoubleDouble>.GetSignificandByteCount() => throw NoLayout();
    bool IFloatingPoint<DoubleDouble>.TryWriteExponentBigEndian(Span<byte> destination, out int bytesWritten) => throw NoLayout();
    bool IFloatingPoint<DoubleDouble>.TryWriteExponentLittleEndian(Span<byte> destination, out int bytesWritten) => throw NoLayout();
    bool IFloatingPoint<DoubleDouble>.TryWriteSignificandBigEndian(Span<byte> destination, out int bytesWritten) => throw NoLayout();
    bool IFloatingPoint<DoubleDouble>.TryWriteSignificandLittleEndian(Span<byte> destination, out int bytesWritten) => throw NoLayout();

    int IComparable.CompareTo(object? obj) => obj switch
    {
        null => 1,
        DoubleDouble other => CompareTo(other),
        _ => throw new ArgumentException($"A DoubleDouble cannot be compared with a {obj.GetType()}.", nameof(obj)),
    };

    private static NotSupportedException NoLayout() =>
        new("A DoubleDouble has no single exponent and significand. Read its Hi and Lo.");
}
