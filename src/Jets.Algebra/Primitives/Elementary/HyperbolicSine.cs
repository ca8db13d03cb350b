namespace Jets.Algebra;

/// <summary>y = sinh a: y′ = cosh a·a′.</summary>
internal sealed class HyperbolicSine() : RecurrentPrimitive("sinh")
{
    protected override T Value<T>(T x) => T.Sinh(x);

    protected override Slope<T> Slope<T>(Series<T> a, Series<T> y) => new(P: Cosh.Of(a));
}
