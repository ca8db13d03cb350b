namespace Jets.Tests;

// The references are from mpmath, at the binary value of each argument.
public class DoubleDoubleFunctionTests
{
    [Theory]
    [InlineData("Sqrt", 2, "1.4142135623730950488016887242096981")]
    [InlineData("Sqrt", 1e-310, "9.9999999999999847246637514488343179e-156")]
    [InlineData("Sqrt", 1.7e308, "1.3038404810405297194592752986093757e+154")]
    [InlineData("Cbrt", -5, "-1.7099759466766969893531088725438601")]
    [InlineData("Cbrt", 1e-300, "1.0000000000000000083530306117362532e-100")]
    [InlineData("Exp", 1, "2.7182818284590452353602874713526625")]
    [InlineData("Exp", -600.5, "1.6075467697937942387498983693917636e-261")]
    [InlineData("Exp", 709.7, "1.654984027680264403080250283472355e+308")]
    [InlineData("ExpM1", 1e-20, "9.9999999999999994515827145420957165e-21")]
    [InlineData("ExpM1", -0.3, "-0.25918177931828212570839176405534802")]
    [InlineData("ExpM1", 0.4, "0.49182469764127035095001551335323798")]
    [InlineData("Exp2", 1000.3, "1.3191818355883238485956148750313497e+301")]
    [InlineData("Exp10", -250.7, "1.9952623149689318320559218198209388e-251")]
    [InlineData("Log", 10, "2.3025850929940456840179914546843642")]
    [InlineData("Log", 1.0000000001, "1.0000000826903709908196694080357638e-10")]
    [InlineData("Log", 5e-324, "-744.44007192138126231410729844608163")]
    [InlineData("LogP1", 1e-20, "9.9999999999999994514827145420957165e-21")]
    [InlineData("LogP1", -0.999, "-6.9077552789821361638755546639282547")]
    [InlineData("Log2", 3, "1.5849625007211561814537389439478165")]
    [InlineData("Log10", 2, "0.30102999566398119521373889472449303")]
    [InlineData("Sin", 1, "0.841470984807896506652502321630299")]
    [InlineData("Sin", 3.141592653589793, "1.224646799147353177226065932274998e-16")]
    [InlineData("Sin", 1e22, "-0.85220084976718880177270589375302937")]
    [InlineData("Sin", 1.7e308, "-0.59525608486320766547809531308914166")]
    [InlineData("Cos", 1.5707963267948966, "6.1232339957367658861303296613750015e-17")]
    [InlineData("Cos", 1000000000000.0, "0.7914463018528902700537662141143323")]
    [InlineData("Cos", 5.319372648326541e255, "-4.6871659242546276111225828019638844e-19")]
    [InlineData("Tan", -1.5, "-14.101419947171719387646083651987756")]
    [InlineData("Tan", 1e100, "-0.41162296288324979888349830099401744")]
    [InlineData("SinPi", 1000000.1, "0.3090169943053815354968156359612")]
    [InlineData("CosPi", 0.4999999, "3.141592653680080145728060398905808e-7")]
    [InlineData("Asin", 1e-10, "1.0000000000000000364338639821644082e-10")]
    [InlineData("Asin", 0.9999999999, "1.5707821846586877076676774494263642")]
    [InlineData("Acos", -0.3, "1.8754889808102941155650250319263156")]
    [InlineData("Acos", 0.9999999999, "1.4142136208911563644242213387204832e-5")]
    [InlineData("Atan", 0.7, "0.61072596438920858673911392011019412")]
    [InlineData("Atan", -10000000000.0, "-1.5707963266948966192313216916400848")]
    [InlineData("Sinh", 1e-10, "1.0000000000000000364338639821644082e-10")]
    [InlineData("Sinh", -710, "-1.116997383080855515626822229058405e+308")]
    [InlineData("Cosh", 0.5, "1.127625965206380785226225161402672")]
    [InlineData("Cosh", 710, "1.116997383080855515626822229058405e+308")]
    [InlineData("Tanh", 1e-10, "1.0000000000000000364288639821644082e-10")]
    [InlineData("Tanh", 20, "0.99999999999999999150329148941682205")]
    [InlineData("Asinh", -1e-10, "-1.0000000000000000364305306488310749e-10")]
    [InlineData("Asinh", 1e300, "691.46867507877365056731942878197186")]
    [InlineData("Acosh", 1.0000000001, "1.4142136208675861354593558234960068e-5")]
    [InlineData("Acosh", 1e300, "691.46867507877365056731942878197186")]
    [InlineData("Atanh", 1e-10, "1.0000000000000000364355306488310749e-10")]
    [InlineData("Atanh", -0.9999999999, "-11.859499013855017284676406161477791")]
    public void Functions_have_thirty_digits(string function, double x, string expected) =>
        Digits.Agree(expected, Call(function, x), 1e-30);

    [Theory]
    [InlineData("Pow", 0.74, -2117.25, "7.3984611834350840370701428524933376e+276")]
    [InlineData("Pow", 1.0000000001, 1000000000000.0, "2.6881393700484107162249515639205628e+43")]
    [InlineData("Pow", -1.1, 63, "-405.2650622296295520521374157076627")]
    [InlineData("Atan2", -1, -3, "-2.8198420991931510450612387689208416")]
    [InlineData("Atan2", 1e-315, 3e-290, "3.3333333282722794483554384189655335e-26")]
    [InlineData("Hypot", 1e308, 7e307, "1.2206555615733703200368332346128126e+308")]
    [InlineData("Hypot", 1e-250, 3e-250, "3.1622776601683795027604238618199297e-250")]
    [InlineData("op_Division", 1, 3, "0.33333333333333333333333333333333333")]
    [InlineData("op_Division", 1.2e-313, 3.3e-287, "3.6363636363820107771968513611278474e-27")]
    public void Functions_of_two_arguments_have_thirty_digits(string function, double x, double y, string expected) =>
        Digits.Agree(expected, Call(function, x, y), 1e-30);

    [Fact]
    public void Constants_have_every_digit()
    {
        Assert.Equal(DoubleDouble.Parse("3.1415926535897932384626433832795028841971694", null), DoubleDouble.Pi);
        Assert.Equal(DoubleDouble.Parse("2.71828182845904523536028747135266249775724709", null), DoubleDouble.E);
        Assert.Equal(2 * DoubleDouble.Pi, DoubleDouble.Tau);
    }

    [Fact]
    public void Sine_sees_what_two_doubles_leave_out_of_pi() =>
        Digits.Agree("-2.9947698097183395546415942678754502e-33", DoubleDouble.Sin(DoubleDouble.Pi), 1e-30);

    [Fact]
    public void Whole_results_are_exact()
    {
        Assert.Equal(3, DoubleDouble.Cbrt(27));
        Assert.Equal(22, DoubleDouble.Log10(1e22));
        Assert.Equal(-1074, DoubleDouble.Log2(double.Epsilon));
        Assert.Equal(BigInteger.Pow(3, 60), BigInteger.CreateChecked(DoubleDouble.Pow(3, 60)));
    }

    private static DoubleDouble Call(string function, params DoubleDouble[] arguments) =>
        (DoubleDouble)typeof(DoubleDouble).GetMethod(function, [.. arguments.Select(a => a.GetType())])!.Invoke(null, [.. arguments])!;
}
