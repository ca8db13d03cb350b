using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using static Jets.Algebra.NumberConversion;

namespace Jets.Algebra;

/// <summary>The functions that generic math lacks, or computes naively, for numbers but not for recorded expressions.</summary>
/// <remarks>
/// A kernel is written once and runs in double or <see cref="DoubleDouble"/>. Narrower types borrow double, and double borrows
/// double-double wherever rounding would build up or terms would cancel. Coefficient k is f⁽ᵏ⁾(x)/k!.
/// </remarks>
internal static partial class SpecialFunctions
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsWide<T>() => typeof(T) == typeof(DoubleDouble);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsExact<T>() => typeof(T) == typeof(Rational);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static DoubleDouble Widen<T>(T x) where T : IFloatingPointIeee754<T> => IsWide<T>() ? As<T, DoubleDouble>(x) : Lead(x);

    // The nearest double, which is enough to choose a branch.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Lead<T>(T x) where T : IFloatingPointIeee754<T> =>
        IsWide<T>() ? As<T, DoubleDouble>(x).Hi : double.CreateTruncating(x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Narrow<T>(DoubleDouble x) where T : IFloatingPointIeee754<T> =>
        IsWide<T>() ? As<DoubleDouble, T>(x) : T.CreateTruncating(x.Hi);

    // The value of a function that is rational at 0 only.
    private static T ExactAtZero<T>(string function, int value, T x) =>
        As<Rational, T>(Rational.OnlyAt(0, value, As<T, Rational>(x), function));

    // Σ c[k]·xᵏ.
    private static T Horner<T>(ImmutableArray<T> c, T x) where T : IFloatingPointIeee754<T>
    {
        var sum = T.Zero;
        for (int k = c.Length - 1; k >= 0; k--) sum = Scalar.MultiplyAdd(sum, x, c[k]);
        return sum;
    }
}
