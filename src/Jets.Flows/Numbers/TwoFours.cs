using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;
using Four = Jets.Flows.FourLanes<double>;

namespace Jets.Flows;

/// <summary><see cref="EightLanes"/> for a processor without AVX-512, where the base library would pass each half through memory.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct TwoFours(Four low, Four high) : ILanes<TwoFours, double>
{
    private readonly Four _low = low;
    private readonly Four _high = high;

    public static int Count => 8;

    public double Least => Four.Min(_low, _high).Least;

    public double Greatest => Four.Max(_low, _high).Greatest;

    [MethodImpl(AggressiveInlining)]
    public static TwoFours operator +(TwoFours a, TwoFours b) => new(a._low + b._low, a._high + b._high);

    [MethodImpl(AggressiveInlining)]
    public static TwoFours operator -(TwoFours a, TwoFours b) => new(a._low - b._low, a._high - b._high);

    [MethodImpl(AggressiveInlining)]
    public static TwoFours operator *(TwoFours a, TwoFours b) => new(a._low * b._low, a._high * b._high);

    [MethodImpl(AggressiveInlining)]
    public static TwoFours operator /(TwoFours a, TwoFours b) => new(a._low / b._low, a._high / b._high);

    [MethodImpl(AggressiveInlining)]
    public static TwoFours operator *(double factor, TwoFours x) => new(factor * x._low, factor * x._high);

    [MethodImpl(AggressiveInlining)]
    public static TwoFours Of(double value) => new(Four.Of(value), Four.Of(value));

    [MethodImpl(AggressiveInlining)]
    public static TwoFours MultiplyAdd(TwoFours a, TwoFours b, TwoFours addend) =>
        new(Four.MultiplyAdd(a._low, b._low, addend._low), Four.MultiplyAdd(a._high, b._high, addend._high));

    [MethodImpl(AggressiveInlining)]
    public static TwoFours SubtractProduct(TwoFours minuend, TwoFours a, TwoFours b) =>
        new(Four.SubtractProduct(minuend._low, a._low, b._low), Four.SubtractProduct(minuend._high, a._high, b._high));

    [MethodImpl(AggressiveInlining)]
    public static TwoFours Abs(TwoFours x) => new(Four.Abs(x._low), Four.Abs(x._high));

    [MethodImpl(AggressiveInlining)]
    public static TwoFours Log2(TwoFours size) => new(Four.Log2(size._low), Four.Log2(size._high));

    [MethodImpl(AggressiveInlining)]
    public static TwoFours Log2OfTerm(TwoFours term) => new(Four.Log2OfTerm(term._low), Four.Log2OfTerm(term._high));

    [MethodImpl(AggressiveInlining)]
    public static TwoFours Exp2(TwoFours x) => new(Four.Exp2(x._low), Four.Exp2(x._high));

    [MethodImpl(AggressiveInlining)]
    public static TwoFours Min(TwoFours a, TwoFours b) => new(Four.Min(a._low, b._low), Four.Min(a._high, b._high));

    [MethodImpl(AggressiveInlining)]
    public static TwoFours Max(TwoFours a, TwoFours b) => new(Four.Max(a._low, b._low), Four.Max(a._high, b._high));

    [MethodImpl(AggressiveInlining)]
    public static int AtMost(TwoFours a, TwoFours b) => Four.AtMost(a._low, b._low) | Four.AtMost(a._high, b._high) << 4;

    [MethodImpl(AggressiveInlining)]
    public static int Above(TwoFours a, TwoFours b) => Four.Above(a._low, b._low) | Four.Above(a._high, b._high) << 4;

    [MethodImpl(AggressiveInlining)]
    public static TwoFours Blend(int mask, TwoFours whenSet, TwoFours whenClear) =>
        new(Four.Blend(mask, whenSet._low, whenClear._low), Four.Blend(mask >> 4, whenSet._high, whenClear._high));
}
