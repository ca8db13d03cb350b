using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Jets.Flows;

/// <summary>Four doubles in a vector. <typeparamref name="T"/> is double, which generic callers cannot say.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct FourLanes<T>(Vector256<double> vector) : ILanes<FourLanes<T>, T>
{
    private readonly Vector256<double> _v = vector;

    public static int Count => 4;

    public T Least
    {
        [MethodImpl(AggressiveInlining)]
        get
        {
            var pair = Vector128.MinNative(_v.GetLower(), _v.GetUpper());
            return (T)(object)double.MinNative(pair[0], pair[1]);
        }
    }

    public T Greatest
    {
        [MethodImpl(AggressiveInlining)]
        get
        {
            var pair = Vector128.MaxNative(_v.GetLower(), _v.GetUpper());
            return (T)(object)double.MaxNative(pair[0], pair[1]);
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static FourLanes<T> operator +(FourLanes<T> a, FourLanes<T> b) => new(a._v + b._v);

    [MethodImpl(AggressiveInlining)]
    public static FourLanes<T> operator -(FourLanes<T> a, FourLanes<T> b) => new(a._v - b._v);

    [MethodImpl(AggressiveInlining)]
    public static FourLanes<T> operator *(FourLanes<T> a, FourLanes<T> b) => new(a._v * b._v);

    [MethodImpl(AggressiveInlining)]
    public static FourLanes<T> operator *(double factor, FourLanes<T> x) => new(factor * x._v);

    [MethodImpl(AggressiveInlining)]
    public static FourLanes<T> operator /(FourLanes<T> a, FourLanes<T> b) => new(a._v / b._v);

    [MethodImpl(AggressiveInlining)]
    public static FourLanes<T> Of(T value) => new(Vector256.Create(Unsafe.BitCast<T, double>(value)));

    [MethodImpl(AggressiveInlining)]
    public static FourLanes<T> MultiplyAdd(FourLanes<T> a, FourLanes<T> b, FourLanes<T> addend) =>
        new(Vector256.MultiplyAddEstimate(a._v, b._v, addend._v));

    [MethodImpl(AggressiveInlining)]
    public static FourLanes<T> SubtractProduct(FourLanes<T> minuend, FourLanes<T> a, FourLanes<T> b) =>
        new(Fma.IsSupported ? Fma.MultiplyAddNegated(a._v, b._v, minuend._v) : Vector256.MultiplyAddEstimate(-a._v, b._v, minuend._v));

    [MethodImpl(AggressiveInlining)]
    public static FourLanes<T> Abs(FourLanes<T> x) => new(Vector256.Abs(x._v));

    [MethodImpl(AggressiveInlining)]
    public static FourLanes<T> Min(FourLanes<T> a, FourLanes<T> b) => new(Vector256.MinNative(a._v, b._v));

    [MethodImpl(AggressiveInlining)]
    public static FourLanes<T> Max(FourLanes<T> a, FourLanes<T> b) => new(Vector256.MaxNative(a._v, b._v));

    [MethodImpl(AggressiveInlining)]
    public static FourLanes<T> Log2(FourLanes<T> size) =>
        new((size._v.AsUInt64() >> Logarithms.Shift | Vector256.Create(Logarithms.Carrier).AsUInt64()).AsDouble());

    [MethodImpl(AggressiveInlining)]
    public static FourLanes<T> Log2OfTerm(FourLanes<T> term) =>
        new(Vector256.ConditionalSelect(Vector256.IsZero(term._v), Vector256.Create(Logarithms.OfZero), Log2(Abs(term))._v));

    [MethodImpl(AggressiveInlining)]
    public static FourLanes<T> Exp2(FourLanes<T> x)
    {
        var carried = Vector256.MaxNative(x._v, Vector256.Create(Logarithms.Lowest)) + Vector256.Create(Logarithms.StepCarrier);
        return new((carried.AsUInt64() << Logarithms.StepShift).AsDouble());
    }

    [MethodImpl(AggressiveInlining)]
    public static int AtMost(FourLanes<T> a, FourLanes<T> b) => (int)Vector256.LessThanOrEqual(a._v, b._v).ExtractMostSignificantBits();

    [MethodImpl(AggressiveInlining)]
    public static int Above(FourLanes<T> a, FourLanes<T> b) => (int)Vector256.GreaterThan(a._v, b._v).ExtractMostSignificantBits();

    [MethodImpl(AggressiveInlining)]
    public static FourLanes<T> Blend(int mask, FourLanes<T> whenSet, FourLanes<T> whenClear)
    {
        var isClear = Vector256.IsZero(Vector256.Create((long)mask) & Vector256.Create(1L, 2, 4, 8));
        return new(Vector256.ConditionalSelect(isClear.AsDouble(), whenClear._v, whenSet._v));
    }

    /// <summary>Writes as many of the first lanes as there is room for.</summary>
    [MethodImpl(AggressiveInlining)]
    public void CopyTo(Span<T> numbers)
    {
        var room = Unsafe.BitCast<Span<T>, Span<double>>(numbers);
        if (room.Length >= Count)
        {
            _v.CopyTo(room);
            return;
        }

        if (room.Length >= 2)
            _v.GetLower().CopyTo(room);
        if (room.Length is 1 or 3)
            room[^1] = room.Length == 1 ? _v[0] : _v[2];
    }
}
