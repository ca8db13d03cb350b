using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Jets.Flows;

/// <summary>
/// The terms of one vector of series, in rows that lie a stride apart. The bounds of the last are checked once, and no degree beyond it
/// may be asked for.
/// </summary>
internal readonly ref struct Column<TLanes>
{
    private readonly ref TLanes _first;
    private readonly nint _bytes;

    [MethodImpl(AggressiveInlining)]
    public Column(ReadOnlySpan<TLanes> rows, int place, int stride, int lastDegree)
    {
        _first = ref Unsafe.AsRef(in rows[place]);
        _ = rows[place + lastDegree * stride];
        _bytes = (nint)stride * Unsafe.SizeOf<TLanes>();
    }

    [MethodImpl(AggressiveInlining)]
    private Column(ref TLanes first, nint bytes)
    {
        _first = ref first;
        _bytes = bytes;
    }

    public ref TLanes this[nint degree]
    {
        [MethodImpl(AggressiveInlining)]
        get => ref Unsafe.AddByteOffset(ref _first, degree * _bytes);
    }

    /// <summary>For rows of plain numbers, whose stride need be no whole number of vectors.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Column<TLanes> Across<T>(ReadOnlySpan<T> rows, int place, int stride, int lastDegree)
    {
        var terms = rows.Slice(place, lastDegree * stride + Unsafe.SizeOf<TLanes>() / Unsafe.SizeOf<T>());
        return new(ref Unsafe.As<T, TLanes>(ref MemoryMarshal.GetReference(terms)), (nint)stride * Unsafe.SizeOf<T>());
    }

    /// <summary>The terms from a degree on.</summary>
    [MethodImpl(AggressiveInlining)]
    public Column<TLanes> From(nint degree) => new(ref this[degree], _bytes);

    /// <summary>The terms from a degree back to the first.</summary>
    [MethodImpl(AggressiveInlining)]
    public Column<TLanes> DownFrom(nint degree) => new(ref this[degree], -_bytes);

    /// <summary>Whether its first term is of a higher degree than that of another view of the same series.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool StartsAbove(Column<TLanes> other) => Unsafe.IsAddressGreaterThan(ref _first, ref other._first);
}
