namespace Jets.Algebra;

/// <summary>y = log₁₀ a: a·y′ = a′ / log 10.</summary>
internal sealed class DecimalLogarithm() : RecurrentPrimitive("log10")
{
    protected override T Value<T>(T x) => T.Log10(x);

    protected override Slope<T> Slope<T>(Series<T> a, Series<T> y) =>
        new(a.AtPoint(_ => T.One / T.Log(Scalar.Whole<T>(10))), NonNegative.Part(a));
}
