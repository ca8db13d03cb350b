namespace Jets.Algebra;

/// <summary>y = acosh a: √(a² − 1)·y′ = a′, divided by the size of a and led by (a − 1)(a + 1), which is exact near 1.</summary>
internal sealed class AreaCosine() : RecurrentPrimitive("acosh")
{
    protected override T Value<T>(T x) => T.Acosh(x);

    protected override Slope<T> Slope<T>(Series<T> a, Series<T> y)
    {
        var shrink = a.AtPoint(Magnitude.Reciprocal);
        var scaled = shrink * a;
        var leading = a.AtPoint(shrink, (x, s) => NonNegative.Part(x - T.One) * s * ((x + T.One) * s));
        return new(shrink, Sqrt.Of((scaled * scaled).WithValue(leading)));
    }
}
