namespace Jets.Algebra;

/// <summary>y = log(1 + a): (1 + a)·y′ = a′.</summary>
internal sealed class LogarithmOfOnePlus() : RecurrentPrimitive("log1p")
{
    protected override T Value<T>(T x) => SpecialFunctions.LogP1(x);

    protected override Slope<T> Slope<T>(Series<T> a, Series<T> y) => new(Q: NonNegative.Part(T.One + a));
}
