namespace Jets.Tests;

// Limits, poles and exact values, all from closed forms.
public class SpecialEdgeTests
{
    private const double Infinity = double.PositiveInfinity;

    public static TheoryData<string> Functions => ["expm1", "log1p", "erf", "erfc", "sinc", "exprel", "lgamma"];

    [Theory]
    [InlineData("expm1", -0.0, -0.0)]
    [InlineData("expm1", -Infinity, -1.0)]
    [InlineData("expm1", Infinity, Infinity)]
    [InlineData("log1p", -0.0, -0.0)]
    [InlineData("log1p", -1, -Infinity)]
    [InlineData("log1p", -2, double.NaN)]
    [InlineData("log1p", Infinity, Infinity)]
    [InlineData("erf", -0.0, -0.0)]
    [InlineData("erf", -Infinity, -1.0)]
    [InlineData("erf", 1e30, 1.0)]
    [InlineData("erfc", 0, 1.0)]
    [InlineData("erfc", -Infinity, 2.0)]
    [InlineData("erfc", Infinity, 0.0)]
    [InlineData("sinc", -Infinity, 0.0, 0.0, 0.0)]
    [InlineData("exprel", 0, 1.0, 0.5)]
    [InlineData("exprel", -Infinity, 0.0, 0.0, 0.0)]
    [InlineData("exprel", 1e5, Infinity, Infinity, Infinity)]
    [InlineData("exprel", 1e30, Infinity, Infinity, Infinity)]
    [InlineData("exprel", Infinity, Infinity, Infinity, Infinity)]
    [InlineData("lgamma", 1, 0.0)]
    [InlineData("lgamma", 2, 0.0)]
    [InlineData("lgamma", Infinity, Infinity, Infinity, 0.0)]
    [InlineData("lgamma", 0, Infinity, double.NaN, double.NaN)]
    [InlineData("lgamma", -3, Infinity, double.NaN, double.NaN)]
    [InlineData("lgamma", -1e30, Infinity, double.NaN, double.NaN)]
    public void Edges_give_the_limit_in_every_precision(string function, double x, params double[] expected)
    {
        Check<float>();
        Check<double>();
        Check<DoubleDouble>();

        // As text, which tells −0 from 0.
        void Check<T>() where T : IFloatingPointIeee754<T> => Assert.Equal(
            string.Join(' ', expected),
            string.Join(' ', SpecialFunction.Expand(function, T.CreateChecked(x), expected.Length).Select(double.CreateChecked)));
    }

    [Theory]
    [MemberData(nameof(Functions))]
    public void NaN_gives_NaN(string function)
    {
        int length = function is "sinc" or "exprel" or "lgamma" ? 6 : 1;
        Assert.All(SpecialFunction.Expand(function, double.NaN, length), c => Assert.True(double.IsNaN(c)));
        Assert.All(SpecialFunction.Expand(function, DoubleDouble.NaN, length), c => Assert.True(DoubleDouble.IsNaN(c)));
    }

    [Theory]
    [InlineData("sinc")]
    [InlineData("exprel")]
    [InlineData("lgamma")]
    public void Overflow_and_underflow_never_become_NaN(string function)
    {
        foreach (double x in new[] { double.Epsilon, -double.Epsilon, 1e-160, -0.5, 250, -1000.5, 9e8, 1e160, double.MaxValue })
        {
            Assert.DoesNotContain(double.NaN, SpecialFunction.Expand(function, x, 4));
            Assert.DoesNotContain(double.NaN, SpecialFunction.Expand(function, x, 1200));
        }
    }

    [Theory]
    [MemberData(nameof(Functions))]
    public void Float_is_double_rounded(string function)
    {
        foreach (float x in new[] { 1e-6f, -0.625f, 5.25f })
        {
            var pairs = SpecialFunction.Expand<double>(function, x, 5).Zip(SpecialFunction.Expand(function, x, 5));
            Assert.All(pairs, pair => Assert.Equal(pair.First, pair.Second, 2.4e-7 * Math.Abs(pair.First)));
        }
    }

    [Theory]
    [MemberData(nameof(Functions))]
    public void Double_allocates_nothing_once_its_tables_exist(string function)
    {
        double[] points = [0.25, 1.5, 7, 300, -2.45], c = new double[30];
        FillAll();
        Assert.Equal(0, Allocation.Of(FillAll));

        void FillAll()
        {
            foreach (double x in points)
            {
                SpecialFunction.Fill(function, x, c.AsSpan(0, 3));
                SpecialFunction.Fill(function, x, c);
            }
        }
    }

    [Theory]
    [InlineData("expm1", 0, "0")]
    [InlineData("log1p", 0, "0")]
    [InlineData("erf", 0, "0")]
    [InlineData("erfc", 0, "1")]
    [InlineData("sinc", 0, "1", "0", "-1/6", "0", "1/120")]
    [InlineData("exprel", 0, "1", "1/2", "1/6", "1/24")]
    [InlineData("lgamma", 1, "0")]
    [InlineData("lgamma", 2, "0")]
    public void Rational_results_are_exact(string function, int x, params string[] expected) =>
        Assert.Equal(expected.Select(Rational.Parse), SpecialFunction.Expand<Rational>(function, x, expected.Length));

    [Theory]
    [MemberData(nameof(Functions))]
    public void Irrational_results_are_refused_by_name(string function) => Assert.StartsWith(
        $"{function}(1/3) is not a rational number",
        Assert.Throws<ArithmeticException>(() => SpecialFunction.Expand(function, new Rational(1, 3), 1)).Message);

    [Fact]
    public void Slope_of_lgamma_is_irrational_even_at_its_zeros() =>
        Assert.Throws<ArithmeticException>(() => SpecialFunction.Expand("lgamma", Rational.One, 2));
}
