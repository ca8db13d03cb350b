namespace Jets.Algebra;

/// <summary>The identity on [0, ∞) and NaN below. Without it log would have the plausible slope 1/x where it has no value.</summary>
internal sealed class NonNegative() : RecurrentPrimitive("non_negative")
{
    public static Primitive Function { get; } = new NonNegative();

    public static T Part<T>(T x) where T : IFloatingPointIeee754<T> => Function.Of(x);

    public static Series<T> Part<T>(Series<T> a) where T : IFloatingPointIeee754<T> => a.WithValue(a.AtPoint(Part));

    protected override T Value<T>(T x) => x < T.Zero ? T.NaN : x;

    protected override Slope<T> Slope<T>(Series<T> a, Series<T> y) => default;
}
