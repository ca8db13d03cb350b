namespace Jets.Algebra;

/// <summary>y = tan a: y′ = (1 + y²)·a′.</summary>
internal sealed class Tangent() : RecurrentPrimitive("tan")
{
    protected override T Value<T>(T x) => T.Tan(x);

    protected override Slope<T> Slope<T>(Series<T> a, Series<T> y) => new(P: T.One + y * y);
}
