using System.Runtime.CompilerServices;

namespace Jets.Flows;

/// <summary>Reads states from polynomials in (t − start)/unit, whose rows of terms lie a stride apart.</summary>
internal readonly ref struct DenseOutput<T>(ReadOnlySpan<T> rows, int stride, int degree, Instant<T> start, T unit)
    where T : IFloatingPointIeee754<T>
{
    private readonly ReadOnlySpan<T> _rows = rows;

    /// <summary>Lanes read this far past the last state.</summary>
    public static int Overrun => Lanes.AreVectors<T>() ? FourLanes<T>.Count - 1 : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void At(T time, Span<T> state)
    {
        var tau = (time - start) / unit;
        if (Lanes.AreVectors<T>())
        {
            for (var first = 0; first < state.Length; first += FourLanes<T>.Count)
                Sum(FourLanes<T>.Of(tau), first).CopyTo(state[first..]);
            return;
        }

        for (var i = 0; i < state.Length; i++)
            state[i] = Sum(OneLane<T>.Of(tau), i).Value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TLanes Sum<TLanes>(TLanes tau, int first) where TLanes : struct, ILanes<TLanes, T> =>
        Horner<T, TLanes>.Value(Column<TLanes>.Across(_rows, first, stride, degree), degree, tau);
}
