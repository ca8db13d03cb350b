using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Jets.Algebra;

/// <summary>Many degrees of a product of doubles in one variable, with neighbouring degrees in the lanes.</summary>
internal static class LaneSeriesProduct
{
    private const int Width = 4;

    /// <summary>Fewer are done before the factor is copied.</summary>
    private const int FewestDegrees = 6;

    /// <summary>Zeros stand for the degrees that b lacks, so a must be finite. False if nothing is done.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static bool TryAdd(double[] sum, in Graded<double> a, in Graded<double> b, int from, int to)
    {
        int highestOfA = Math.Min(a.Highest, to), highestOfB = Math.Min(b.Highest, to);
        if (!Fma.IsSupported || to - from < FewestDegrees || highestOfA < a.Lowest || highestOfB < b.Lowest)
            return false;
        var terms = a.Coefficients.AsSpan(..(highestOfA + 1));
        if (!Scalar.AllFinite<double>(terms[a.Lowest..]))
            return false;

        // The order's limit keeps this small.
        Span<double> padded = stackalloc double[Width + highestOfB + 1 + Width];
        Vector256<double>.Zero.CopyTo(padded[b.Lowest..]);
        Vector256<double>.Zero.CopyTo(padded[^Width..]);
        b.Coefficients.AsSpan(b.Lowest..(highestOfB + 1)).CopyTo(padded[(Width + b.Lowest)..]);
        ref var x = ref MemoryMarshal.GetReference(terms);
        ref var y = ref padded[Width];
        for (var degree = from; degree <= to; degree += Width)
        {
            // Two terms at a time, since one would wait for the sum of the last.
            Vector256<double> even = default, odd = default;
            nint i = Math.Max(a.Lowest, degree - highestOfB), last = Math.Min(highestOfA, degree + Width - 1 - b.Lowest);
            for (; i < last; i += 2)
            {
                even = AddTerm(even, ref x, ref y, degree, i);
                odd = AddTerm(odd, ref x, ref y, degree, i + 1);
            }

            var total = odd + (i == last ? AddTerm(even, ref x, ref y, degree, i) : even);
            if (degree + Width - 1 <= to)
                (Vector256.Create(sum, degree) + total).CopyTo(sum, degree);
            for (var lane = 0; degree + Width - 1 > to && degree + lane <= to; lane++)
                sum[degree + lane] += total[lane];
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> AddTerm(Vector256<double> sum, ref double x, ref double y, nint degree, nint i) =>
        Fma.MultiplyAdd(Vector256.Create(Unsafe.Add(ref x, i)), Vector256.LoadUnsafe(ref Unsafe.Add(ref y, degree - i)), sum);
}
