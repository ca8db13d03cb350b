namespace Jets.Algebra;

/// <summary>y = eᵃ: y′ = y·a′.</summary>
internal sealed class Exponential() : RecurrentPrimitive("exp")
{
    protected override T Value<T>(T x) => T.Exp(x);

    protected override Slope<T> Slope<T>(Series<T> a, Series<T> y) => new(P: y);
}
