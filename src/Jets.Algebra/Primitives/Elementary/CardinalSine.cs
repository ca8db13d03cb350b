namespace Jets.Algebra;

/// <summary>y = sin(a)/a. Its recurrence would divide by a, which fails near 0.</summary>
internal sealed class CardinalSine() : ExpandedPrimitive("sinc")
{
    protected override void Coefficients<T>(T x, Span<T> coefficients) => SpecialFunctions.SincCoefficients(x, coefficients);
}
