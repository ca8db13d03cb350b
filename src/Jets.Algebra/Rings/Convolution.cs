using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Jets.Algebra;

/// <summary>The degrees <paramref name="Lowest"/> to <paramref name="Highest"/> of a polynomial; the rest are not read.</summary>
internal readonly record struct Graded<T>(T[] Coefficients, int Lowest, int Highest)
{
    public bool Has(int degree) => Lowest <= degree && degree <= Highest;

    public Graded<T> Below(int degree) => this with { Highest = Math.Min(Highest, degree - 1) };
}

/// <summary>The one product of the algebra. Everything else that multiplies polynomials comes here.</summary>
internal static class Convolution
{
    /// <summary>Adds the degrees <paramref name="from"/> to <paramref name="to"/> of a·b to those of the sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add<T>(Ring ring, T[] sum, Graded<T> a, Graded<T> b, int from, int to) where T : INumberBase<T>
    {
        to = Math.Min(to, a.Highest + b.Highest);
        if (ring.IsOfSeries && from == to)
            sum[to] = AddOneVariable(sum[to], a, b, to);
        else if (from <= to && !(typeof(T) == typeof(double) && TryInLanes(ring, (double[])(object)sum, Plain(a), Plain(b), from, to)))
            AddInTurn(ring, sum, a, b, from, to);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Graded<double> Plain<T>(Graded<T> x) => new((double[])(object)x.Coefficients, x.Lowest, x.Highest);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryInLanes(Ring ring, double[] sum, in Graded<double> a, in Graded<double> b, int from, int to) => ring.IsOfSeries
        ? LaneSeriesProduct.TryAdd(sum, a, b, from, to)
        : LaneProduct.Suits(ring) && ring.LaneProducts.TryAdd(sum, a, b, from, to);

    private static void AddInTurn<T>(Ring ring, T[] sum, Graded<T> a, Graded<T> b, int from, int to) where T : INumberBase<T>
    {
        if (ring.IsOfSeries)
        {
            for (var degree = from; degree <= to; degree++)
                sum[degree] = AddOneVariable(sum[degree], a, b, degree);
            return;
        }

        // Degree i of one factor meets the degrees j ≥ i of the other.
        for (var i = to / 2; i >= Math.Min(a.Lowest, b.Lowest); i--)
        {
            var first = Math.Max(i, from - i);
            var last = to - i;
            var ofB = a.Has(i) ? (Math.Max(first, b.Lowest), Math.Min(last, b.Highest)) : (1, 0);
            var ofA = b.Has(i) ? (Math.Max(first, a.Lowest), Math.Min(last, a.Highest)) : (1, 0);
            if (ofA == ofB)
            {
                AddRows<T, BothWays>(ring, sum, a.Coefficients, b.Coefficients, i, ofB, diagonal: true);
                continue;
            }

            AddRows<T, OneWay>(ring, sum, a.Coefficients, b.Coefficients, i, ofB, diagonal: true);
            AddRows<T, OneWay>(ring, sum, b.Coefficients, a.Coefficients, i, ofA, diagonal: false);
        }
    }

    /// <summary>
    /// Sums from the middle outward. The outer terms hold the newest coefficients of a recurrence,
    /// so the processor can add the rest while it still waits for those. A BigFloat sums them exactly, and rounds once.
    /// </summary>
    public static T AddOneVariable<T>(T sum, Graded<T> a, Graded<T> b, int degree) where T : INumberBase<T>
    {
        var (x, y) = (a.Coefficients, b.Coefficients);
        var low = Math.Max(a.Lowest, degree - b.Highest);
        var high = Math.Min(a.Highest, degree - b.Lowest);
        if (low > high)
            return sum;
        if (Scalar.IsBigFloat<T>())
            return ((IBigFloat<T>)sum).AddConvolution(x.AsSpan(low, high - low + 1), y.AsSpan(degree - high, high - low + 1));
        if (typeof(T) == typeof(DoubleDouble))
        {
            var (left, right) = ((DoubleDouble[])(object)x, (DoubleDouble[])(object)y);
            return (T)(object)CompensatedSum.Convolution(
                (DoubleDouble)(object)sum, left.AsSpan(low, high - low + 1), right.AsSpan(degree - high, high - low + 1));
        }

        if (typeof(T) == typeof(double))
        {
            var (left, right) = ((double[])(object)x, (double[])(object)y);
            return sum + (T)(object)InTwoChains(left.AsSpan(low, high - low + 1), right.AsSpan(degree - high, high - low + 1));
        }

        var isSquare = a == b;
        var middle = (low + high) / 2;
        var part = T.Zero;
        var centre = (high - low) % 2 == 0;
        if (centre && !isSquare)
            part = Scalar.Times(x[middle], y[degree - middle]);
        for (var i = centre ? middle - 1 : middle; i >= low; i--)
        {
            var mirror = low + high - i;
            part = Scalar.MultiplyAdd(x[i], y[degree - i], part);
            if (!isSquare)
                part = Scalar.MultiplyAdd(x[mirror], y[degree - mirror], part);
        }

        if (!isSquare)
            return checked(sum + part);
        return Scalar.MultiplyAdd(Scalar.Whole<T>(2), part, centre ? Scalar.MultiplyAdd(x[middle], x[middle], sum) : sum);
    }

    /// <summary>Each half has a sum of its own, so that neither waits for the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double InTwoChains(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        ref var x = ref MemoryMarshal.GetReference(a);
        ref var y = ref MemoryMarshal.GetReference(b[..a.Length]);
        nint middle = a.Length >> 1;
        var lower = a.Length % 2 == 1 ? Unsafe.Add(ref x, middle) * Unsafe.Add(ref y, middle) : 0;
        var upper = 0.0;
        for (nint i = middle - 1, mirror = a.Length - middle; i >= 0; i--, mirror++)
        {
            lower = Scalar.MultiplyAdd(Unsafe.Add(ref x, i), Unsafe.Add(ref y, mirror), lower);
            upper = Scalar.MultiplyAdd(Unsafe.Add(ref x, mirror), Unsafe.Add(ref y, i), upper);
        }

        return lower + upper;
    }

    private static void AddRows<T, TWay>(Ring ring, T[] sum, T[] a, T[] b, int degree, (int First, int Last) partners, bool diagonal)
        where T : INumberBase<T>
        where TWay : struct
    {
        if (partners.First > partners.Last)
            return;
        var (monomials, table) = (ring.Monomials, ring.Products);
        var start = monomials.Start(partners.First);
        var end = monomials.End(partners.Last);
        var rowsEnd = monomials.End(degree);
        // The loops below go unchecked, which is sound once the last index that each can reach is checked here.
        _ = (a[rowsEnd - 1], b[end - 1], sum[monomials.End(degree + partners.Last) - 1]);
        _ = typeof(TWay) == typeof(BothWays) ? a[end - 1] : a[0];
        ref var sums = ref MemoryMarshal.GetArrayDataReference(sum);
        for (var p = monomials.Start(degree); p < rowsEnd; p++)
        {
            var targets = table.Targets[p];
            var ap = a[p];
            var bp = typeof(TWay) == typeof(BothWays) ? b[p] : T.Zero;
            var first = Math.Max(start, p + 1);
            if (diagonal && start <= p && targets.Length > 0 && (table.Columns is null || table.Columns[p][0] == p))
                sum[targets[0]] = Scalar.MultiplyAdd(ap, b[p], sum[targets[0]]);
            if (table.Columns is { } gaps)
            {
                var columns = gaps[p];
                var found = Array.BinarySearch(columns, first);
                for (var entry = found < 0 ? ~found : found; entry < columns.Length && columns[entry] < end; entry++)
                    AddPair<T, TWay>(ref sum[targets[entry]], ap, bp, a, b, columns[entry]);
                continue;
            }

            ref var row = ref MemoryMarshal.GetArrayDataReference(targets);
            for (nint q = first; q < end; q++)
                AddPair<T, TWay>(ref Unsafe.Add(ref sums, Unsafe.Add(ref row, q - p)), ap, bp, a, b, q);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddPair<T, TWay>(ref T sum, T ap, T bp, T[] a, T[] b, nint q) where T : INumberBase<T>
    {
        var total = Scalar.MultiplyAdd(ap, Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(b), q), sum);
        sum = typeof(TWay) == typeof(BothWays)
            ? Scalar.MultiplyAdd(bp, Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(a), q), total)
            : total;
    }

    private readonly struct OneWay;

    private readonly struct BothWays;
}
