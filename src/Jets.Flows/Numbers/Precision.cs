using System.Runtime.CompilerServices;

namespace Jets.Flows;

/// <summary>
/// What the solver must know of a number type. Errors and durations are held in that type, since at hundreds of digits
/// they lie outside the range of a double.
/// </summary>
internal static class Precision
{
    private const double EpsilonOfDouble = 2.220446049250313e-16;

    /// <summary>Some way above the subnormal numbers, where digits are lost to underflow.</summary>
    private const double SmallestOfDouble = 1e-306;

    /// <summary>Lets a formula scale by a plain constant, as in <c>0.5 * step</c>.</summary>
    extension<T>(T) where T : IFloatingPointIeee754<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T operator *(double factor, T x) => T.CreateTruncating(factor) * x;
    }

    /// <summary>The distance from 1 to the next number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Epsilon<T>() where T : IFloatingPointIeee754<T> =>
        typeof(T) == typeof(double) ? T.CreateTruncating(EpsilonOfDouble) : Wide<T>.Epsilon;

    /// <summary>An error or a step below this counts as none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Smallest<T>() where T : IFloatingPointIeee754<T> =>
        typeof(T) == typeof(double) ? T.CreateTruncating(SmallestOfDouble) : Wide<T>.Smallest;

    /// <summary>The power of two at or below a size, kept clear of the ends of the range.</summary>
    public static T PowerOfTwo<T>(T size) where T : IFloatingPointIeee754<T>
    {
        var lowest = 1e6 * Smallest<T>();
        return T.ScaleB(T.One, T.ILogB(T.Clamp(size, lowest, T.One / lowest)));
    }

    /// <summary>0 for NaN too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Sign<T>(T x) where T : INumber<T> => x > T.Zero ? 1 : x < T.Zero ? -1 : 0;

    /// <summary>
    /// log₂|x| to within 0.09, and far below any other for 0. The bits of a double are such a logarithm, straight between the powers
    /// of two. A step needs no better, and waits for it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Log2<T>(T x) where T : IFloatingPointIeee754<T>
    {
        if (T.IsZero(x))
            return Logarithms.OfZero;
        if (typeof(T) == typeof(double))
            return BitConverter.DoubleToInt64Bits(Math.Abs((double)(object)x)) * Logarithms.PerBit - Logarithms.Bias;
        if (!T.IsFinite(x))
            return -Logarithms.OfZero;
        var exponent = T.ILogB(x);
        return exponent + double.CreateTruncating(T.ScaleB(T.Abs(x), -exponent)) - 1;
    }

    /// <summary>Up to 6% below 2ˣ, and never above it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Exp2<T>(double x) where T : IFloatingPointIeee754<T>
    {
        if (typeof(T) != typeof(double))
            return T.ScaleB(T.CreateTruncating(Exp2<double>(x - Math.Floor(x))), int.CreateSaturating(Math.Floor(x)));
        var biased = double.MaxNative(x, Logarithms.Lowest) + Logarithms.LowBias;
        return (T)(object)BitConverter.Int64BitsToDouble(double.ConvertToIntegerNative<long>(biased * (1 / Logarithms.PerBit)));
    }

    private static class Wide<T> where T : IFloatingPointIeee754<T>
    {
        public static readonly T Epsilon = Rounding<T>.Epsilon;

        public static readonly T Smallest =
            typeof(T) == typeof(DoubleDouble) ? T.CreateTruncating(SmallestOfDouble) : T.Epsilon / (Epsilon * Epsilon);
    }
}

/// <summary>How the bits of a double read as its logarithm.</summary>
internal static class Logarithms
{
    public const double PerBit = 1.0 / (1L << 52);
    public const double Bias = 1023;

    /// <summary>The bias, less what the straight line between two powers of two can add.</summary>
    public const double LowBias = 1022.92;

    /// <summary>The exponent and the leading bits, shifted into the significand of 2¹¹, read as a number with no conversion.</summary>
    public const int Shift = 11;

    public const double Carrier = 1 << Shift;

    /// <summary>The way back keeps 20 bits of a significand. Such a step can be added to most times without rounding.</summary>
    public const int StepShift = 32;

    public const double StepCarrier = (1L << StepShift) + LowBias;

    /// <summary>That of a double which is still normal.</summary>
    public const double Lowest = -1020;

    /// <summary>Stands for −∞, and unlike that has a difference with itself.</summary>
    public const double OfZero = -1e15;
}
