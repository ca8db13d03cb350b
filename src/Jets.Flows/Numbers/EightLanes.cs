using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Jets.Flows;

/// <summary>One double of each of the eight trajectories that an ensemble steps together.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct EightLanes(Vector512<double> vector) : ILanes<EightLanes, double>
{
    private readonly Vector512<double> _v = vector;

    public static int Count => 8;

    public double Least => double.MinNative(new FourLanes<double>(_v.GetLower()).Least, new FourLanes<double>(_v.GetUpper()).Least);

    public double Greatest => -(-1 * this).Least;

    [MethodImpl(AggressiveInlining)]
    public static EightLanes operator +(EightLanes a, EightLanes b) => new(a._v + b._v);

    [MethodImpl(AggressiveInlining)]
    public static EightLanes operator -(EightLanes a, EightLanes b) => new(a._v - b._v);

    [MethodImpl(AggressiveInlining)]
    public static EightLanes operator *(EightLanes a, EightLanes b) => new(a._v * b._v);

    [MethodImpl(AggressiveInlining)]
    public static EightLanes operator *(double factor, EightLanes x) => new(factor * x._v);

    [MethodImpl(AggressiveInlining)]
    public static EightLanes operator /(EightLanes a, EightLanes b) => new(a._v / b._v);

    [MethodImpl(AggressiveInlining)]
    public static EightLanes Of(double value) => new(Vector512.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static EightLanes MultiplyAdd(EightLanes a, EightLanes b, EightLanes addend) =>
        new(Vector512.MultiplyAddEstimate(a._v, b._v, addend._v));

    [MethodImpl(AggressiveInlining)]
    public static EightLanes SubtractProduct(EightLanes minuend, EightLanes a, EightLanes b) =>
        new(Vector512.MultiplyAddEstimate(-a._v, b._v, minuend._v));

    [MethodImpl(AggressiveInlining)]
    public static EightLanes Abs(EightLanes x) => new(Vector512.Abs(x._v));

    [MethodImpl(AggressiveInlining)]
    public static EightLanes Min(EightLanes a, EightLanes b) => new(Vector512.MinNative(a._v, b._v));

    [MethodImpl(AggressiveInlining)]
    public static EightLanes Max(EightLanes a, EightLanes b) => new(Vector512.MaxNative(a._v, b._v));

    [MethodImpl(AggressiveInlining)]
    public static EightLanes Log2(EightLanes size) =>
        new((size._v.AsUInt64() >> Logarithms.Shift | Vector512.Create(Logarithms.Carrier).AsUInt64()).AsDouble());

    [MethodImpl(AggressiveInlining)]
    public static EightLanes Log2OfTerm(EightLanes term) =>
        new(Vector512.ConditionalSelect(Vector512.IsZero(term._v), Vector512.Create(Logarithms.OfZero), Log2(Abs(term))._v));

    [MethodImpl(AggressiveInlining)]
    public static EightLanes Exp2(EightLanes x) =>
        new(((Max(x, Of(Logarithms.Lowest))._v + Vector512.Create(Logarithms.StepCarrier)).AsUInt64() << Logarithms.StepShift).AsDouble());

    [MethodImpl(AggressiveInlining)]
    public static int AtMost(EightLanes a, EightLanes b) => (int)Vector512.LessThanOrEqual(a._v, b._v).ExtractMostSignificantBits();

    [MethodImpl(AggressiveInlining)]
    public static int Above(EightLanes a, EightLanes b) => (int)Vector512.GreaterThan(a._v, b._v).ExtractMostSignificantBits();

    [MethodImpl(AggressiveInlining)]
    public static EightLanes Blend(int mask, EightLanes whenSet, EightLanes whenClear)
    {
        var isClear = Vector512.IsZero(Vector512.Create((long)mask) & Vector512.Create(1L, 2, 4, 8, 16, 32, 64, 128));
        return new(Vector512.ConditionalSelect(isClear.AsDouble(), whenClear._v, whenSet._v));
    }
}
