using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Jets.Algebra;

/// <summary>
/// The product of doubles in vectors. It has two symmetries, which fill four lanes: the factors may change places, and the variables may
/// be taken in reverse order, which gives each monomial a mirror image. So (b[p], a[p], b[p′], a[p′]) times (a[q], b[q], a[q′], b[q′])
/// is all that p and q send to pq, and all that their images send to its image.
/// </summary>
internal sealed unsafe class LaneProduct
{
    /// <summary>A smaller ring's product is done before these tables are built.</summary>
    private const int SmallestRing = 20;

    private const int MostVectorsOnStack = 512;

    private readonly Monomials _monomials;
    private readonly MirrorPairs[] _pairs;

    // Each monomial that does not come after its image, with that image; and where each degree of those starts.
    private readonly (nint Monomial, nint Image)[] _twins;
    private readonly int[] _twinStarts;

    // The scratch memory holds a vector for each p, then one for each q, and then the sums of one degree.
    private readonly int _firstQ;

    public LaneProduct(Ring ring)
    {
        _monomials = ring.Monomials;
        _firstQ = _monomials.End(ring.Order / 2);
        var mirrors = new int[ring.Size];
        for (var m = 1; m < mirrors.Length; m++)
            mirrors[m] = _monomials.Times(mirrors[_monomials.Parent(m)], ring.Variables - 1 - _monomials.LastVariable(m));
        _twins = [.. mirrors.Index().Where(twin => twin.Index <= twin.Item).Select(twin => ((nint)twin.Index, (nint)twin.Item))];
        _twinStarts = [.. Enumerable.Range(0, ring.Order + 2).Select(n => _twins.Count(twin => twin.Monomial < _monomials.Starts[n]))];
        _pairs = [.. Enumerable.Range(0, ring.Order + 1).Select(degree => new MirrorPairs(ring, mirrors, degree, Entry))];

        // The loop is bound by its loads, so both offsets take one.
        long Entry(int p, int q) => (long)(_firstQ + q) * sizeof(Vector256<double>) << 32 | (uint)(p * sizeof(Vector256<double>));
    }

    public static bool Suits(Ring ring) => Fma.IsSupported && ring.Caps.IsEmpty && ring.Size >= SmallestRing;

    /// <summary>Adds some degrees of a·b to the sum. False if it must be left to the rows, and nothing is done.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool TryAdd(double[] sum, in Graded<double> a, in Graded<double> b, int from, int to)
    {
        ref readonly var longer = ref a.Highest < b.Highest ? ref b : ref a;
        ref readonly var shorter = ref a.Highest < b.Highest ? ref a : ref b;
        if ((a.Lowest | b.Lowest) > 1 || (shorter.Highest < Math.Min(to - 1, longer.Highest) && !BearsZeros(longer, shorter.Highest)))
            return false;
        Add(sum, longer, shorter, from, to);
        return true;
    }

    /// <summary>Zeros stand for the degrees that the shorter factor lacks, so what they multiply must be finite.</summary>
    private bool BearsZeros(in Graded<double> longer, int degree) =>
        Scalar.AllFinite<double>(longer.Coefficients.AsSpan(1.._monomials.End(degree)));

    [SkipLocalsInit]
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Add(double[] sum, in Graded<double> a, in Graded<double> b, int from, int to)
    {
        // The loops below go unchecked, which is sound once the last index that each can reach is checked here.
        var starts = _monomials.Starts;
        _ = (sum[starts[to + 1] - 1], a.Coefficients[starts[Math.Min(a.Highest, to) + 1] - 1]);
        _ = b.Coefficients[starts[Math.Min(b.Highest, to) + 1] - 1];
        var firstSum = _firstQ + starts[to];
        var vectors = firstSum + 2 * _pairs[to].Groups + 1;
        var rented = vectors > MostVectorsOnStack ? ArrayPool<Vector256<double>>.Shared.Rent(vectors) : null;
        var room = rented is null ? stackalloc Vector256<double>[vectors] : rented.AsSpan();
        fixed (Vector256<double>* unaligned = &MemoryMarshal.GetReference(room))
        fixed (double* sums = &First(sum), x = &First(a.Coefficients), y = &First(b.Coefficients))
        {
            var scratch = (Vector256<double>*)(((nint)(unaligned + 1) - 1) & -sizeof(Vector256<double>));
            var highestP = Math.Min(to / 2, b.Highest);
            var lowestQ = Math.Max(from - highestP, (from + 1) / 2);
            var pastB = Math.Min(to, b.Highest + 1);
            scratch[0] = Vector256<double>.Zero;
            Pack<Both>(y, x, 1, highestP + 1, scratch);
            Pack<Both>(x, y, lowestQ, pastB, scratch + _firstQ);
            Pack<Alone>(x, y, Math.Max(lowestQ, pastB), Math.Min(to, a.Highest + 1), scratch + _firstQ);
            for (var n = from; n <= to; n++)
            {
                var pairs = _pairs[n];
                var inner = (double*)(scratch + firstSum);
                var last = Math.Min(n / 2, b.Highest);
                SumPairs(pairs, Math.Min(Math.Max(n - a.Highest - 1, 0), last), last, (byte*)scratch, inner);
                foreach (var (root, place) in last == n / 2 ? pairs.Squares : [])
                    inner[place] += x[root] * y[root];
                var isByA = a.Lowest == 0 && b.Has(n);
                var isByB = b.Lowest == 0 && a.Highest >= n && n > 0;
                if (isByA && isByB)
                    Finish<Both>(pairs, inner, sums, x, y);
                else if (isByA || isByB)
                    Finish<Alone>(pairs, inner, sums, isByA ? x : y, isByA ? y : x);
                else
                    Finish<Neither>(pairs, inner, sums, x, y);
            }
        }

        if (rented is not null)
            ArrayPool<Vector256<double>>.Shared.Return(rented);
    }

    [MethodImpl(AggressiveInlining)]
    private static ref T First<T>(T[] array) => ref MemoryMarshal.GetArrayDataReference(array);

    [MethodImpl(AggressiveInlining)]
    private static Vector128<double> Two(double* low, double* high) => Sse2.LoadHigh(Sse2.LoadScalarVector128(low), high);

    /// <summary>Writes the vectors of some degrees, short of the end. An image's has the same halves, turned round.</summary>
    [MethodImpl(AggressiveInlining)]
    private void Pack<TFactors>(double* x, double* y, int lowest, int end, Vector256<double>* vectors)
    {
        if (lowest >= end)
            return;
        foreach (var (m, image) in _twins.AsSpan(_twinStarts[lowest].._twinStarts[end]))
        {
            var vector = typeof(TFactors) == typeof(Both)
                ? Vector256.Create(Two(x + m, y + m), Two(x + image, y + image))
                : Vector256.Create(Sse2.LoadScalarVector128(x + m), Sse2.LoadScalarVector128(x + image));
            vectors[m] = vector;
            vectors[image] = Avx.Permute2x128(vector, vector, 1);
        }
    }

    /// <summary>Those whose p has a degree above the one that is <paramref name="skipped"/>, up to the last.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void SumPairs(MirrorPairs pairs, int skipped, int last, byte* scratch, double* sums)
    {
        ref var entries = ref First(pairs.Entries);
        ref var stops = ref First(pairs.Bounds[last]);
        var starts = pairs.Bounds[skipped];
        for (var group = 0; group < starts.Length; group++, sums += 2 * MirrorPairs.Group)
        {
            Vector256<double> first = default, second = default, third = default, fourth = default;
            for (nint at = starts[group], stop = Unsafe.Add(ref stops, group); at < stop; at += MirrorPairs.Group)
            {
                first = AddPair(first, scratch, Unsafe.Add(ref entries, at));
                second = AddPair(second, scratch, Unsafe.Add(ref entries, at + 1));
                third = AddPair(third, scratch, Unsafe.Add(ref entries, at + 2));
                fourth = AddPair(fourth, scratch, Unsafe.Add(ref entries, at + 3));
            }

            AddNeighbours(first, second).Store(sums);
            AddNeighbours(third, fourth).Store(sums + 4);
        }
    }

    /// <summary>What a horizontal addition gives, which is slower.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Vector256<double> AddNeighbours(Vector256<double> a, Vector256<double> b) => Avx.UnpackLow(a, b) + Avx.UnpackHigh(a, b);

    [MethodImpl(AggressiveInlining)]
    private static Vector256<double> AddPair(Vector256<double> sum, byte* scratch, long entry) =>
        Fma.MultiplyAdd(*(Vector256<double>*)(scratch + (uint)entry), *(Vector256<double>*)(scratch + (entry >> 32)), sum);

    /// <summary>Adds the sums of the pairs in their order, and what the constant terms that count bring. Alone, it is that of x.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Finish<TConstants>(MirrorPairs pairs, double* inner, double* sums, double* x, double* y)
    {
        var (hasX, hasY) = (typeof(TConstants) != typeof(Neither), typeof(TConstants) == typeof(Both));
        var (firstOfX, firstOfY) = (Vector256.Create(*x), Vector256.Create(*y));
        ref var place = ref Unsafe.As<int, uint>(ref First(pairs.Places));
        nint m = pairs.Start, end = m + pairs.Places.Length;
        for (; m + 4 <= end; m += 4, place = ref Unsafe.Add(ref place, 4))
        {
            var low = Two(inner + place, inner + Unsafe.Add(ref place, 1));
            var high = Two(inner + Unsafe.Add(ref place, 2), inner + Unsafe.Add(ref place, 3));
            var total = Vector256.Load(sums + m);
            total = hasX ? Fma.MultiplyAdd(firstOfX, Vector256.Load(y + m), total) : total;
            total = hasY ? Fma.MultiplyAdd(firstOfY, Vector256.Load(x + m), total) : total;
            (total + Vector256.Create(low, high)).Store(sums + m);
        }

        for (; m < end; m++, place = ref Unsafe.Add(ref place, 1))
        {
            var total = hasX ? Math.FusedMultiplyAdd(firstOfX.ToScalar(), y[m], sums[m]) : sums[m];
            total = hasY ? Math.FusedMultiplyAdd(firstOfY.ToScalar(), x[m], total) : total;
            sums[m] = total + inner[place];
        }
    }

    private readonly struct Neither;

    private readonly struct Alone;

    private readonly struct Both;
}
