namespace Jets.Algebra;

/// <summary>y = log |Γ(a)|, whose derivatives are the polygamma functions.</summary>
internal sealed class LogarithmOfGamma() : ExpandedPrimitive("lgamma")
{
    protected override void Coefficients<T>(T x, Span<T> coefficients) => SpecialFunctions.LogGammaCoefficients(x, coefficients);
}
