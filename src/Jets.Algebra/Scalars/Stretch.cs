using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Jets.Algebra;

/// <summary>One operation on a stretch of coefficients: four at a time where they are doubles, with the same bits.</summary>
internal static class Stretch
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Times<T>(T[] result, T[] terms, T factor, (int Start, int End) stretch) where T : INumberBase<T>
    {
        var (m, end) = stretch;
        for (; HasFourLeft<T>(m, end); m += 4)
            (Vector256.Create(terms, m) * factor).CopyTo(result, m);
        for (; m < end; m++)
            result[m] = Scalar.Times(factor, terms[m]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Over<T>(T[] result, T[] terms, T divisor, (int Start, int End) stretch) where T : INumberBase<T>
    {
        var (m, end) = stretch;
        for (; HasFourLeft<T>(m, end); m += 4)
            (Vector256.Create(terms, m) / divisor).CopyTo(result, m);
        for (; m < end; m++)
            result[m] = Scalar.Over(terms[m], divisor);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Negate<T>(T[] result, T[] terms, (int Start, int End) stretch) where T : INumberBase<T>
    {
        var (m, end) = stretch;
        for (; HasFourLeft<T>(m, end); m += 4)
            (-Vector256.Create(terms, m)).CopyTo(result, m);
        for (; m < end; m++)
            result[m] = -terms[m];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Clear<T>(T[] result, (int Start, int End) stretch) where T : INumberBase<T>
    {
        var (m, end) = stretch;
        for (; HasFourLeft<T>(m, end); m += 4)
            Vector256<T>.Zero.CopyTo(result, m);
        for (; m < end; m++)
            result[m] = T.Zero;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasFourLeft<T>(int m, int end) => typeof(T) == typeof(double) && Vector256.IsHardwareAccelerated && m + 4 <= end;
}
