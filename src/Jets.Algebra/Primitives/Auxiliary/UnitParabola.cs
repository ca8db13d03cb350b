namespace Jets.Algebra;

/// <summary>y = 1 − a², with a value that is exact near ±1 and a slope that is exact near 0.</summary>
internal sealed class UnitParabola() : RecurrentPrimitive("one_minus_square")
{
    protected override T Value<T>(T x) => (T.One - x) * (T.One + x);

    protected override Slope<T> Slope<T>(Series<T> a, Series<T> y) => new(P: -(a + a));
}
