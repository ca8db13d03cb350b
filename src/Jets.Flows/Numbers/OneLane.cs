namespace Jets.Flows;

/// <summary>One number of any type, where there is no vector of it.</summary>
internal readonly record struct OneLane<T>(T Value) : ILanes<OneLane<T>, T> where T : IFloatingPointIeee754<T>
{
    public static int Count => 1;

    public T Least => Value;

    public T Greatest => Value;

    public static OneLane<T> operator +(OneLane<T> a, OneLane<T> b) => new(a.Value + b.Value);

    public static OneLane<T> operator -(OneLane<T> a, OneLane<T> b) => new(a.Value - b.Value);

    public static OneLane<T> operator *(OneLane<T> a, OneLane<T> b) => new(a.Value * b.Value);

    public static OneLane<T> operator *(double factor, OneLane<T> x) => new(factor * x.Value);

    public static OneLane<T> operator /(OneLane<T> a, OneLane<T> b) => new(a.Value / b.Value);

    public static OneLane<T> Of(T value) => new(value);

    public static OneLane<T> MultiplyAdd(OneLane<T> a, OneLane<T> b, OneLane<T> addend) =>
        new(Scalar.MultiplyAdd(a.Value, b.Value, addend.Value));

    public static OneLane<T> SubtractProduct(OneLane<T> minuend, OneLane<T> a, OneLane<T> b) =>
        new(Scalar.MultiplyAdd(-a.Value, b.Value, minuend.Value));

    public static OneLane<T> Abs(OneLane<T> x) => new(T.Abs(x.Value));

    public static OneLane<T> Min(OneLane<T> a, OneLane<T> b) => a.Value < b.Value ? a : b;

    public static OneLane<T> Max(OneLane<T> a, OneLane<T> b) => a.Value > b.Value ? a : b;

    public static OneLane<T> Log2(OneLane<T> size) => new(T.CreateTruncating(Precision.Log2(size.Value)));

    public static OneLane<T> Log2OfTerm(OneLane<T> term) => Log2(term);

    public static OneLane<T> Exp2(OneLane<T> x) => new(Precision.Exp2<T>(double.CreateTruncating(x.Value)));

    public static int AtMost(OneLane<T> a, OneLane<T> b) => a.Value <= b.Value ? 1 : 0;

    public static int Above(OneLane<T> a, OneLane<T> b) => a.Value > b.Value ? 1 : 0;

    public static OneLane<T> Blend(int mask, OneLane<T> whenSet, OneLane<T> whenClear) => (mask & 1) != 0 ? whenSet : whenClear;
}
