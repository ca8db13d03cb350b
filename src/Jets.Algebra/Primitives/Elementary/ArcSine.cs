namespace Jets.Algebra;

/// <summary>y = asin a: √(1 − a²)·y′ = a′.</summary>
internal sealed class ArcSine() : RecurrentPrimitive("asin")
{
    protected override T Value<T>(T x) => T.Asin(x);

    protected override Slope<T> Slope<T>(Series<T> a, Series<T> y) => new(Q: Sqrt.Of(OneMinusSquare.Of(a)));
}
