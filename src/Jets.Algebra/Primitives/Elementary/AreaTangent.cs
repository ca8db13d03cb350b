namespace Jets.Algebra;

/// <summary>y = atanh a: (1 − a²)·y′ = a′.</summary>
internal sealed class AreaTangent() : RecurrentPrimitive("atanh")
{
    protected override T Value<T>(T x) => T.Atanh(x);

    protected override Slope<T> Slope<T>(Series<T> a, Series<T> y) => new(Q: NonNegative.Part(OneMinusSquare.Of(a)));
}
