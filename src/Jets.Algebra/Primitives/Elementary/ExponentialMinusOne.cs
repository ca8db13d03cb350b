namespace Jets.Algebra;

/// <summary>y = eᵃ − 1: y′ = (y + 1)·a′, led by eᵃ itself, which y + 1 loses far to the left.</summary>
internal sealed class ExponentialMinusOne() : RecurrentPrimitive("expm1")
{
    protected override T Value<T>(T x) => SpecialFunctions.ExpM1(x);

    protected override Slope<T> Slope<T>(Series<T> a, Series<T> y) => new(P: y.WithValue(a.AtPoint(T.Exp)));
}
