namespace Jets.Algebra;

/// <summary>y = cos a: y′ = −sin a·a′.</summary>
internal sealed class Cosine() : RecurrentPrimitive("cos")
{
    protected override T Value<T>(T x) => T.Cos(x);

    protected override Slope<T> Slope<T>(Series<T> a, Series<T> y) => new(P: -Sin.Of(a));
}
