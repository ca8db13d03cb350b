namespace Jets.Algebra;

/// <summary>y = erf a: y′ = 2/√π·exp(−a²)·a′.</summary>
internal sealed class ErrorFunction() : RecurrentPrimitive("erf")
{
    public static Series<T> Density<T>(Series<T> a) where T : IFloatingPointIeee754<T> =>
        a.AtPoint(_ => Scalar.Whole<T>(2) / T.Sqrt(T.Pi)) * Exp.Of(-(a * a));

    protected override T Value<T>(T x) => SpecialFunctions.Erf(x);

    protected override Slope<T> Slope<T>(Series<T> a, Series<T> y) => new(P: Density(a));
}
