namespace Jets.Algebra;

/// <summary>y = 1 − erf a.</summary>
internal sealed class ComplementaryErrorFunction() : RecurrentPrimitive("erfc")
{
    protected override T Value<T>(T x) => SpecialFunctions.Erfc(x);

    protected override Slope<T> Slope<T>(Series<T> a, Series<T> y) => new(P: -ErrorFunction.Density(a));
}
