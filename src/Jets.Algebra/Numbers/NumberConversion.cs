using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Jets.Algebra;

/// <summary>What a conversion does with a value that its target cannot hold.</summary>
internal enum OutOfRange
{
    Throw,
    Saturate,
    Truncate,
}

/// <summary>The families of built-in number types. The JIT folds each test to a constant.</summary>
internal static class NumberConversion
{
    /// <summary>Whether <typeparamref name="T"/> is an integer type whose values all fit a long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool FitsLong<T>() =>
        typeof(T) == typeof(int) || typeof(T) == typeof(long) || typeof(T) == typeof(uint) || typeof(T) == typeof(nint)
        || typeof(T) == typeof(short) || typeof(T) == typeof(ushort) || typeof(T) == typeof(byte) || typeof(T) == typeof(sbyte)
        || typeof(T) == typeof(char);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsInteger<T>() =>
        FitsLong<T>() || typeof(T) == typeof(ulong) || typeof(T) == typeof(nuint) || typeof(T) == typeof(Int128)
        || typeof(T) == typeof(UInt128) || typeof(T) == typeof(BigInteger);

    /// <summary>Whether <typeparamref name="T"/> is a binary floating-point type whose values all fit a double.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool FitsDouble<T>() =>
        typeof(T) == typeof(double) || typeof(T) == typeof(float) || typeof(T) == typeof(Half) || typeof(T) == typeof(NFloat);

    /// <summary>A value as the type it is known to have. Unlike a cast through object, this never boxes in unoptimised code.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TTo As<TFrom, TTo>(TFrom value) => Unsafe.As<TFrom, TTo>(ref value);

    public static TTo Convert<TFrom, TTo>(TFrom value, OutOfRange mode)
        where TFrom : INumberBase<TFrom>
        where TTo : INumberBase<TTo> => mode switch
        {
            OutOfRange.Throw => TTo.CreateChecked(value),
            OutOfRange.Saturate => TTo.CreateSaturating(value),
            _ => TTo.CreateTruncating(value),
        };

    public static double RealPart(Complex value, OutOfRange mode) => value.Imaginary == 0 || mode != OutOfRange.Throw
        ? value.Real
        : throw new OverflowException(FormattableString.Invariant($"{value} is not a real number. Convert its Real part."));

    public static NotSupportedException Unsupported<TFrom, TTo>() => new($"There is no conversion from {typeof(TFrom)} to {typeof(TTo)}.");
}
