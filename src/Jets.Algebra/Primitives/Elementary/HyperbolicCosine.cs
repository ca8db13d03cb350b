namespace Jets.Algebra;

/// <summary>y = cosh a: y′ = sinh a·a′.</summary>
internal sealed class HyperbolicCosine() : RecurrentPrimitive("cosh")
{
    protected override T Value<T>(T x) => T.Cosh(x);

    protected override Slope<T> Slope<T>(Series<T> a, Series<T> y) => new(P: Sinh.Of(a));
}
