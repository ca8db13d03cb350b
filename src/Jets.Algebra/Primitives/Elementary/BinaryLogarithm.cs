namespace Jets.Algebra;

/// <summary>y = log₂ a: a·y′ = a′ / log 2.</summary>
internal sealed class BinaryLogarithm() : RecurrentPrimitive("log2")
{
    protected override T Value<T>(T x) => T.Log2(x);

    protected override Slope<T> Slope<T>(Series<T> a, Series<T> y) =>
        new(a.AtPoint(_ => T.One / T.Log(Scalar.Whole<T>(2))), NonNegative.Part(a));
}
