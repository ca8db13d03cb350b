using System.Runtime.CompilerServices;

namespace Jets.Transforms;

/// <summary>A factor that is there only where its gate is open. Elsewhere its products are 0, even with an infinity or a NaN.</summary>
internal readonly record struct Gated<T>(T Value, Gate Gate = Gate.Open, Gates<T>? Gates = null) where T : IFloatingPointIeee754<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Gated<T> operator *(Gated<T> a, T b) => a with { Value = Scalar.Times(a.Value, b) };

    public static Gated<T> operator *(Gated<T> a, Gated<T> b) =>
        new(Scalar.Times(a.Value, b.Value), a.Gates?.Both(a.Gate, b.Gate) ?? Gate.Open, a.Gates);

    /// <summary>For factors behind one gate.</summary>
    public static Gated<T> operator +(Gated<T> a, Gated<T> b) => a with { Value = a.Value + b.Value };

    /// <summary>The finished product, as a plain number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Times(T x) => Scalar.IsSymbolic<T>() && Gate != Gate.Open ? Gates!.Pass(Gate, Product(Value, x)) : Product(Value, x);

    /// <summary>With no gate. Every difference has a slope of −1, which is recorded as one node and not as two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Product(T factor, T x) =>
        Scalar.IsSymbolic<T>() && ((Expr)(object)factor).IsSameAs(-1) && ((Expr)(object)x).Recorder is not null
            ? -x
            : Scalar.Times(factor, x);
}
