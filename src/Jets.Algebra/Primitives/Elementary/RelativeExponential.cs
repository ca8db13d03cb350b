namespace Jets.Algebra;

/// <summary>y = (eᵃ − 1)/a. Its recurrence would divide by a, which fails near 0.</summary>
internal sealed class RelativeExponential() : ExpandedPrimitive("exprel")
{
    protected override void Coefficients<T>(T x, Span<T> coefficients) => SpecialFunctions.ExprelCoefficients(x, coefficients);
}
