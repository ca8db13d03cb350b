using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Jets.Flows;

/// <summary>
/// Polynomials in lanes. The next step waits for these, so the even and the odd terms each get a chain of their own in τ².
/// </summary>
internal static class Horner<T, TLanes> where TLanes : struct, ILanes<TLanes, T>
{
    [MethodImpl(AggressiveInlining)]
    public static TLanes Value(Column<TLanes> terms, int degree, TLanes tau)
    {
        var square = tau * tau;
        var even = default(TLanes);
        var odd = LastIfOdd(terms, degree);
        for (var pair = terms.DownFrom(degree & ~1); pair.StartsAbove(terms); pair = pair.From(2))
        {
            even = TLanes.MultiplyAdd(even, square, pair[0]);
            odd = TLanes.MultiplyAdd(odd, square, pair[1]);
        }

        return TLanes.MultiplyAdd(TLanes.MultiplyAdd(even, tau, odd), tau, terms[0]);
    }

    /// <summary>The value and the derivative.</summary>
    [MethodImpl(AggressiveInlining)]
    public static (TLanes Value, TLanes Slope) At(Column<TLanes> terms, int degree, TLanes tau)
    {
        if (PairHorner.Serves<TLanes>())
            return PairHorner.At(terms, degree, tau);
        var square = tau * tau;
        TLanes even = default, odd = LastIfOdd(terms, degree), evenSlope = default, oddSlope = default;
        for (var pair = terms.DownFrom(degree & ~1); pair.StartsAbove(terms); pair = pair.From(2))
        {
            evenSlope = TLanes.MultiplyAdd(evenSlope, square, even);
            even = TLanes.MultiplyAdd(even, square, pair[0]);
            oddSlope = TLanes.MultiplyAdd(oddSlope, square, odd);
            odd = TLanes.MultiplyAdd(odd, square, pair[1]);
        }

        var change = TLanes.MultiplyAdd(even, tau, odd);
        var curving = (square + square) * TLanes.MultiplyAdd(tau, evenSlope, oddSlope);
        return (TLanes.MultiplyAdd(change, tau, terms[0]), TLanes.MultiplyAdd(tau, even, change) + curving);
    }

    /// <summary>The value, the derivative and the <see cref="Bulk"/>, where only their sizes matter.</summary>
    [MethodImpl(AggressiveInlining)]
    public static (TLanes Value, TLanes Slope, TLanes Bulk) Roughly(Column<TLanes> terms, int degree, TLanes tau)
    {
        if (PairHorner.Serves<TLanes>())
            return PairHorner.Roughly(terms, degree, tau);
        var (value, slope) = At(terms, degree, tau);
        return (value, slope, Bulk(terms, degree, tau));
    }

    /// <summary>Σ|term|, which bounds the value up to τ, and which its rounding is relative to.</summary>
    [MethodImpl(AggressiveInlining)]
    public static TLanes Bulk(Column<TLanes> terms, int degree, TLanes tau)
    {
        if (PairHorner.Serves<TLanes>())
            return PairHorner.Roughly(terms, degree, tau).Bulk;
        var square = tau * tau;
        var even = default(TLanes);
        var odd = TLanes.Abs(LastIfOdd(terms, degree));
        for (var pair = terms.DownFrom(degree & ~1); pair.StartsAbove(terms); pair = pair.From(2))
        {
            even = TLanes.MultiplyAdd(even, square, TLanes.Abs(pair[0]));
            odd = TLanes.MultiplyAdd(odd, square, TLanes.Abs(pair[1]));
        }

        return TLanes.MultiplyAdd(TLanes.MultiplyAdd(even, tau, odd), tau, TLanes.Abs(terms[0]));
    }

    /// <summary>The value, and how far from zero it would stay if only the terms that point to zero counted.</summary>
    [MethodImpl(AggressiveInlining)]
    public static (TLanes Value, TLanes Clearance) WithClearance(Column<TLanes> terms, int degree, TLanes tau, TLanes sign)
    {
        var square = tau * tau;
        var odd = LastIfOdd(terms, degree);
        TLanes even = default, evenInward = default, oddInward = TLanes.Min(sign * odd, default);
        for (var pair = terms.DownFrom(degree & ~1); pair.StartsAbove(terms); pair = pair.From(2))
        {
            even = TLanes.MultiplyAdd(even, square, pair[0]);
            odd = TLanes.MultiplyAdd(odd, square, pair[1]);
            evenInward = TLanes.MultiplyAdd(evenInward, square, TLanes.Min(sign * pair[0], default));
            oddInward = TLanes.MultiplyAdd(oddInward, square, TLanes.Min(sign * pair[1], default));
        }

        var change = TLanes.MultiplyAdd(even, tau, odd);
        var inward = TLanes.MultiplyAdd(evenInward, tau, oddInward);
        return (TLanes.MultiplyAdd(change, tau, terms[0]), TLanes.MultiplyAdd(inward, tau, TLanes.Abs(terms[0])));
    }

    [MethodImpl(AggressiveInlining)]
    private static TLanes LastIfOdd(Column<TLanes> terms, int degree) => (degree & 1) == 1 ? terms[degree] : default;
}
