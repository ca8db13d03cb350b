namespace Jets.Algebra;

/// <summary>y = log a: a·y′ = a′.</summary>
internal sealed class Logarithm() : RecurrentPrimitive("log")
{
    protected override T Value<T>(T x) => T.Log(x);

    protected override Slope<T> Slope<T>(Series<T> a, Series<T> y) => new(Q: NonNegative.Part(a));
}
