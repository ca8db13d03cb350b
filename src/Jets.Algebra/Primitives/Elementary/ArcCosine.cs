namespace Jets.Algebra;

/// <summary>y = acos a: −√(1 − a²)·y′ = a′.</summary>
internal sealed class ArcCosine() : RecurrentPrimitive("acos")
{
    protected override T Value<T>(T x) => T.Acos(x);

    protected override Slope<T> Slope<T>(Series<T> a, Series<T> y) => new(Q: -Sqrt.Of(OneMinusSquare.Of(a)));
}
