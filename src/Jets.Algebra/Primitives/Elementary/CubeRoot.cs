namespace Jets.Algebra;

/// <summary>y = ∛a: 3y²·y′ = a′.</summary>
internal sealed class CubeRoot() : RecurrentPrimitive("cbrt")
{
    protected override T Value<T>(T x) => T.Cbrt(x);

    protected override Slope<T> Slope<T>(Series<T> a, Series<T> y) => new(Q: Scalar.Whole<T>(3) * (y * y));
}
