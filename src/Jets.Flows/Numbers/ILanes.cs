using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Jets.Flows;

/// <summary>
/// Numbers that are worked on side by side: the variables of one trajectory, one variable of several, or the stages of a step.
/// A rule is written once on this, for every number type. No lane's bits depend on another's.
/// </summary>
internal interface ILanes<TSelf, T> where TSelf : struct, ILanes<TSelf, T>
{
    static abstract int Count { get; }

    T Least { get; }

    T Greatest { get; }

    static abstract TSelf operator +(TSelf a, TSelf b);

    static abstract TSelf operator -(TSelf a, TSelf b);

    static abstract TSelf operator *(TSelf a, TSelf b);

    static abstract TSelf operator *(double factor, TSelf x);

    static abstract TSelf operator /(TSelf a, TSelf b);

    /// <summary>The same number in every lane.</summary>
    static abstract TSelf Of(T value);

    /// <summary>a·b + addend.</summary>
    static abstract TSelf MultiplyAdd(TSelf a, TSelf b, TSelf addend);

    /// <summary>minuend − a·b.</summary>
    static abstract TSelf SubtractProduct(TSelf minuend, TSelf a, TSelf b);

    static abstract TSelf Abs(TSelf x);

    /// <summary>With a NaN, either operand may come out.</summary>
    static abstract TSelf Min(TSelf a, TSelf b);

    /// <inheritdoc cref="Min"/>
    static abstract TSelf Max(TSelf a, TSelf b);

    /// <summary>
    /// <see cref="Precision.Log2"/> of a size, which is not negative, plus a constant that cancels in a difference.
    /// It may take 0 for the smallest number.
    /// </summary>
    static abstract TSelf Log2(TSelf size);

    /// <summary>The same for any sign, with 0 far below every other number.</summary>
    static abstract TSelf Log2OfTerm(TSelf term);

    /// <inheritdoc cref="Precision.Exp2"/>
    static abstract TSelf Exp2(TSelf x);

    /// <summary>A bit for each lane in which a ≤ b.</summary>
    static abstract int AtMost(TSelf a, TSelf b);

    /// <summary>A bit for each lane in which a &gt; b. A NaN sets it neither here nor in <see cref="AtMost"/>.</summary>
    static abstract int Above(TSelf a, TSelf b);

    /// <summary>The first operand in the lanes whose bits are set, and the second in the others.</summary>
    static abstract TSelf Blend(int mask, TSelf whenSet, TSelf whenClear);
}

/// <summary>Views numbers as lanes.</summary>
internal static class Lanes
{
    /// <summary>Whether <see cref="FourLanes{T}"/> serves this type. <see cref="OneLane{T}"/> serves any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AreVectors<T>() => typeof(T) == typeof(double) && Vector128.IsHardwareAccelerated;

    /// <summary>The length must be a multiple of the number of lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<TLanes> Of<T, TLanes>(ReadOnlySpan<T> numbers) where TLanes : struct, ILanes<TLanes, T> =>
        MemoryMarshal.CreateSpan(ref Unsafe.As<T, TLanes>(ref MemoryMarshal.GetReference(numbers)), numbers.Length / TLanes.Count);

    /// <summary>The mask with a bit for every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int All<T, TLanes>() where TLanes : struct, ILanes<TLanes, T> => (1 << TLanes.Count) - 1;
}
