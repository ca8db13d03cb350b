namespace Jets.Tests;

public class SpecialPrimitiveTests
{
    // The sixth derivative of f(x + x²/4) at 3/8, from mpmath. The chain rule sums terms of both signs, which costs a digit.
    [Theory]
    [InlineData("expm1", "53.436288712075702327906008833063808")]
    [InlineData("log1p", "-1.3373021965514898105532341928085054")]
    [InlineData("erf", "22.914091266508705468341965908624549")]
    [InlineData("erfc", "-22.914091266508705468341965908624549")]
    [InlineData("lgamma", "43152.64409142759935743926583381133")]
    [InlineData("sinc", "1.9054101783329630900645079442102669")]
    [InlineData("exprel", "9.2366510415728775545031128781070547")]
    public void Special_functions_compose_with_jets(string function, string expected)
    {
        Primitive[] all =
            [Primitive.ExpM1, Primitive.LogP1, Primitive.Erf, Primitive.Erfc, Primitive.LogGamma, Primitive.Sinc, Primitive.Exprel];
        var primitive = all.Single(p => p.Name == function);
        Digits.Agree(expected, Sixth<double>(primitive, 0.375), 1e-14);
        Digits.Agree(expected, Sixth<DoubleDouble>(primitive, 0.375), 1e-29);
    }

    private static T Sixth<T>(Primitive f, T at) where T : IFloatingPointIeee754<T>
    {
        var x = Ring.Of(variables: 1, order: 6).Variable(0, at);
        return f.Of(x + x * x / T.CreateChecked(4)).Derivative(6);
    }
}
