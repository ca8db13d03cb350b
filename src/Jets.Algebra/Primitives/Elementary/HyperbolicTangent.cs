namespace Jets.Algebra;

/// <summary>y = tanh a: y′ = (1 − y²)·a′, led by sech² a, which 1 − y² loses once y rounds to 1.</summary>
internal sealed class HyperbolicTangent() : RecurrentPrimitive("tanh")
{
    protected override T Value<T>(T x) => T.Tanh(x);

    protected override Slope<T> Slope<T>(Series<T> a, Series<T> y) => new(P: (-(y * y)).WithValue(a.AtPoint(SechSquared.Of)));
}
