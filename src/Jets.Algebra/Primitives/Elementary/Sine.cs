namespace Jets.Algebra;

/// <summary>y = sin a: y′ = cos a·a′.</summary>
internal sealed class Sine() : RecurrentPrimitive("sin")
{
    protected override T Value<T>(T x) => T.Sin(x);

    protected override Slope<T> Slope<T>(Series<T> a, Series<T> y) => new(P: Cos.Of(a));
}
