using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Jets.Algebra;

/// <summary>One operation on a stretch of coefficients: four at a time where they are doubles, with the same bits.</summary>
internal static class Stretch
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Times<T>(T[] result, T[] terms, T factor, (int Start, int End) stretch) where T : INumberBase<T>
    {
        var (m, end) = stretch;
        for (var last = LastFour(result, terms, stretch); m <= last; m += 4)
            Store(Load(terms, m) * factor, result, m);
        for (; m < end; m++)
            result[m] = Scalar.Times(factor, terms[m]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Over<T>(T[] result, T[] terms, T divisor, (int Start, int End) stretch) where T : INumberBase<T>
    {
        var (m, end) = stretch;
        for (var last = LastFour(result, terms, stretch); m <= last; m += 4)
            Store(Load(terms, m) / divisor, result, m);
        for (; m < end; m++)
            result[m] = Scalar.Over(terms[m], divisor);
    }

    /// <summary>Replaces each term by a minuend less that term. Null stands for zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SubtractFrom<T>(T[] terms, T[]? minuends, (int Start, int End) stretch) where T : INumberBase<T>
    {
        var (m, end) = stretch;
        for (var last = LastFour(terms, minuends ?? terms, stretch); m <= last; m += 4)
            Store((minuends is null ? Vector256<T>.Zero : Load(minuends, m)) - Load(terms, m), terms, m);
        for (; m < end; m++)
            terms[m] = checked((minuends is null ? T.Zero : minuends[m]) - terms[m]);
    }

    /// <summary>There may be more terms than sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add<T>(Span<T> sums, ReadOnlySpan<T> terms) where T : INumberBase<T>
    {
        ref var sum = ref MemoryMarshal.GetReference(sums);
        ref var term = ref MemoryMarshal.GetReference(terms[..sums.Length]);
        var m = 0;
        for (; HasFourLeft<T>(m, sums.Length); m += 4)
            (Vector256.LoadUnsafe(ref sum, (nuint)m) + Vector256.LoadUnsafe(ref term, (nuint)m)).StoreUnsafe(ref sum, (nuint)m);
        for (; m < sums.Length; m++)
            sums[m] += terms[m];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Negate<T>(T[] result, T[] terms, (int Start, int End) stretch) where T : INumberBase<T>
    {
        var (m, end) = stretch;
        for (var last = LastFour(result, terms, stretch); m <= last; m += 4)
            Store(-Load(terms, m), result, m);
        for (; m < end; m++)
            result[m] = -terms[m];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Clear<T>(T[] result, (int Start, int End) stretch) where T : INumberBase<T>
    {
        var (m, end) = stretch;
        for (var last = LastFour(result, result, stretch); m <= last; m += 4)
            Store(Vector256<T>.Zero, result, m);
        for (; m < end; m++)
            result[m] = T.Zero;
    }

    /// <summary>The last place at which a vector may start, or -1. Vectors go unchecked, so the stretch is checked here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int LastFour<T>(T[] result, T[] terms, (int Start, int End) stretch)
    {
        if (!HasFourLeft<T>(stretch.Start, stretch.End))
            return -1;
        _ = (result[stretch.Start], result[stretch.End - 1], terms[stretch.End - 1]);
        return stretch.End - 4;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<T> Load<T>(T[] terms, int m) => Vector256.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(terms), (uint)m);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store<T>(Vector256<T> four, T[] terms, int m) =>
        four.StoreUnsafe(ref MemoryMarshal.GetArrayDataReference(terms), (uint)m);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasFourLeft<T>(int m, int end) => typeof(T) == typeof(double) && Vector256.IsHardwareAccelerated && m + 4 <= end;
}
