namespace Jets.Tests.Cli;

public class DeriveTests : Workspace
{
    [Fact]
    public void Each_distinct_partial_appears_once_in_the_order_of_the_point() => Assert.Equal(
        """{"value":"1/2","derivatives":{"y":"-1/12","x":"1/6","y,y":"1/12","y,x":"-1/12","x,x":"0"}}""" + "\n",
        Jets("derive", "(x+y)/(3*y)", "--at", "y=2,x=1", "--order", "2", "--precision", "exact", "--json").Out);

    [Fact]
    public void Tables_are_aligned() => Assert.Equal(
        "value  -9\n\nby    derivative\nx    -6\nx,x  -2\n",
        Jets("derive", "-x^2", "--at", "x=3", "--order", "2").Out);

    [Fact]
    public void Doubles_are_numbers_that_round_trip() =>
        Assert.Equal(1.0 / 3, Jets("derive", "x/3", "--at", "x=1", "--json").Number("value"));

    [Fact]
    public void Decimals_are_read_at_the_precision() => Digits.Agree(
        "0.03",
        DoubleDouble.Parse(Jets("derive", "0.3*x", "--at", "x=0.1", "--precision", "double-double", "--json")["value"].GetString()!, null),
        relative: 1e-31);

    [Fact]
    public void Values_that_are_not_finite_are_strings() =>
        Assert.Equal("Infinity", Jets("derive", "sqrt(x)", "--at", "x=0", "--json")["derivatives", "x"].GetString());

    [Fact]
    public void One_direction_gives_the_hessian_times_it()
    {
        var run = Jets("derive", "x^2*y", "--at", "x=3,y=5", "--along", "-1,2", "--json");
        Assert.Equal([-12, 2, -6], [run.Number("value"), run.Number("derivatives", "x"), run.Number("derivatives", "y")]);
    }

    [Theory]
    [InlineData("-2^2", "-4")]
    [InlineData("2**-2", "1/4")]
    [InlineData("8/4/2-1-1", "-1")]
    [InlineData("2*-3+ +1", "-5")]
    [InlineData("1.5E1+.5+2.", "35/2")]
    [InlineData("heav(0)+10*sign(0)", "1")]
    [InlineData("mod(-1,3)", "2")]
    [InlineData("flr(-0.5)+10*ceil(0.5)", "9")]
    [InlineData("1<2&3>=3|0", "1")]
    [InlineData("(2&3)+(0|-4)+not(5)+(1!=1)+(1==1)", "3")]
    [InlineData("0<-1", "0")]
    [InlineData("IF(0)THEN(1)ELSE(MAX(2,3))", "3")]
    [InlineData("sum(1,10)of(i')", "55")]
    [InlineData("\u22123\u00A0\u00D7\u20092", "-6")]
    public void Formula_has_its_value(string formula, string value)
    {
        var run = Jets("derive", formula, "--precision", "exact", "--json");
        Assert.Equal(value, run["value"].GetString());
    }

    [Theory]
    [InlineData("2^3^2", "2^(3^2) or (2^3)^2")]
    [InlineData("1<2+3", "1<(2+3)")]
    [InlineData("-x<1", "(-x)<1")]
    [InlineData("0<x<1", "(0<x)&(x<1)")]
    [InlineData("x+1&x", "(x+1)&x")]
    public void Ambiguous_formula_is_shown_with_its_parentheses(string formula, string advice) =>
        Jets("derive", formula, "--at", "x=1").IsRefusal("ambiguous", advice);

    [Theory]
    [InlineData("2x", "formula:1:2: error: An operator is missing")]
    [InlineData("sin(x", "formula:1:4: error: This '(' is never closed")]
    [InlineData("x+", "formula:1:3: error: Expected a number")]
    [InlineData("sqr(x)", "Did you mean 'sqrt'?")]
    [InlineData("x*q", "Unknown name 'q'. Give it a value with --at.")]
    [InlineData("atan2(x)", "takes 2 arguments, but has 1")]
    [InlineData("1e99999999999", "limit")]
    public void Mistake_in_a_formula_is_named(string formula, string message) => Jets("derive", formula, "--at", "x=1").IsRefusal(message);

    [Theory]
    [InlineData("--at x=1,5", "decimal comma")]
    [InlineData("--at x=1,X=2", "Names ignore letter case")]
    [InlineData("--at x=1/0", "finite")]
    [InlineData("--at x=1 --along 1,2", "2 coordinates, but the point has 1")]
    [InlineData("--at x=1 --order -1", "whole number")]
    [InlineData("--at x=1,y=1,z=1 --order 1000", "limit")]
    [InlineData("--at x=1 --precision exact", "not a rational number. Use --precision double")]
    [InlineData("--at x=1 --precision dobule", "Did you mean 'double'?")]
    public void Bad_option_is_refused(string options, string message) =>
        Jets(["derive", "exp(x)", "--json", .. options.Split(' ')]).IsRefusal(message);

    [Fact]
    public void Sum_of_twenty_thousand_terms_is_ordinary()
    {
        var sum = string.Join('+', Enumerable.Range(1, 20_000).Select(k => $"{k}*x"));
        Assert.Equal(20_000.0 * 20_001 / 2, Jets("derive", sum, "--at", "x=1", "--json").Number("derivatives", "x"));
    }

    [Theory]
    [InlineData("(", ")")]
    [InlineData("-", "")]
    [InlineData("abs(", ")")]
    public void Nesting_works_up_to_its_limit_and_is_refused_past_it(string opening, string closing)
    {
        Assert.Equal(2, Nested(1_000).Number("value"));
        Nested(100_000).IsRefusal("limit of 1,000 levels");

        Transcript Nested(int depth) => Jets("derive", $"{Times(opening, depth)}x{Times(closing, depth)}", "--at", "x=2", "--json");

        static string Times(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
    }
}
