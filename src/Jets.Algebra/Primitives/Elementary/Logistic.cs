namespace Jets.Algebra;

/// <summary>y = 1/(1 + e⁻ᵃ): y′ = (¼ − (y − ½)²)·a′. Both y − ½ and the whole cancel, so each is led by its own formula.</summary>
internal sealed class Logistic() : RecurrentPrimitive("sigmoid")
{
    protected override T Value<T>(T x)
    {
        var small = T.Exp(-T.Abs(x));
        return (T.IsNegative(x) ? small : T.One) / (T.One + small);
    }

    protected override Slope<T> Slope<T>(Series<T> a, Series<T> y)
    {
        var two = Scalar.Whole<T>(2);
        var centred = y.WithValue(a.AtPoint(x => T.Tanh(x / two) / two));
        return new(P: (-(centred * centred)).WithValue(a.AtPoint(x => SechSquared.Of(x / two) / (two * two))));
    }
}
