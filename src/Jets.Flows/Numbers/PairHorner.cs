using System.Runtime.CompilerServices;
using Pair = Jets.Flows.OneLane<Jets.Algebra.DoubleDouble>;

namespace Jets.Flows;

/// <summary><see cref="Horner{T, TLanes}"/> in double-double, where normalising after each operation would be most of the work.</summary>
internal static class PairHorner
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Serves<TLanes>() => typeof(TLanes) == typeof(Pair);

    /// <summary>The value and the derivative, by the compensated scheme of Graillat, Langlois and Louvet (2005).</summary>
    public static (TLanes Value, TLanes Slope) At<TLanes>(Column<TLanes> terms, int degree, TLanes tau)
    {
        var x = Number(tau);
        var value = default(CompensatedSum);
        var slope = default(CompensatedSum);
        for (var k = degree; k >= 0; k--)
        {
            slope = slope.TimesPlus(x, value.Parts);
            value = value.TimesPlus(x, Number(terms[k]));
        }

        return (Lane<TLanes>(value.Value), Lane<TLanes>(slope.Value));
    }

    /// <summary>The same to the digits of a double, and Σ|term|. Their chains run side by side.</summary>
    public static (TLanes Value, TLanes Slope, TLanes Bulk) Roughly<TLanes>(Column<TLanes> terms, int degree, TLanes tau)
    {
        var x = Number(tau).Hi;
        var value = 0.0;
        var slope = 0.0;
        var bulk = 0.0;
        for (var k = degree; k >= 0; k--)
        {
            var term = Number(terms[k]).Hi;
            slope = double.MultiplyAddEstimate(slope, x, value);
            value = double.MultiplyAddEstimate(value, x, term);
            bulk = double.MultiplyAddEstimate(bulk, x, Math.Abs(term));
        }

        return (Lane<TLanes>(value), Lane<TLanes>(slope), Lane<TLanes>(bulk));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static DoubleDouble Number<TLanes>(TLanes lane) => ((Pair)(object)lane!).Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Lane<TLanes>(DoubleDouble number) => (TLanes)(object)new Pair(number);
}
