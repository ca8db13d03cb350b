using System.Globalization;
using Jets.Transforms;
using static Jets.JetMath;

namespace Jets.Tests.Recording;

public class ConstantTests
{
    [Fact]
    public void A_double_means_its_binary_value_and_a_decimal_its_digits()
    {
        Assert.Equal(new Rational(3602879701896397, 36028797018963968), ValueOf<Rational>(0.1));
        Assert.Equal(new Rational(1, 10), ValueOf<Rational>(0.1m));
        Assert.Equal(new Rational(1, 10), ValueOf<Rational>(Parsed<Expr>("0.1")));
        Assert.Equal(new Rational(2, 7), ValueOf<Rational>(new Rational(2, 7)));
        Assert.Equal(long.MaxValue, ValueOf<Rational>(long.MaxValue));
        Assert.Equal(DoubleDouble.Pi, ValueOf<DoubleDouble>(DoubleDouble.Pi));
    }

    [Fact]
    public void Arithmetic_on_constants_is_not_rounded_before_the_precision_is_known()
    {
        Assert.Equal(new Rational(1, 3), ValueOf<Rational>(Expr.One / 3));
        Assert.Equal((Rational)0.1 + (Rational)0.2, ValueOf<Rational>((Expr)0.1 + 0.2));
        Assert.Equal(1, ValueOf<Rational>((Expr)1e100 + 1 - 1e100));
        Assert.Equal(1, ValueOf<Rational>((Expr)1e-300 * 1e-300 / 1e-300 / 1e-300));
        Assert.Equal(0.1 + 0.2, ValueOf<double>((Expr)0.1 + 0.2));
    }

    [Fact]
    public void Irrational_constants_are_computed_in_each_precision()
    {
        Digits.Agree("3.14159265358979323846264338327950288", ValueOf<DoubleDouble>(Expr.Pi), 1e-31);
        Digits.Agree("2.71828182845904523536028747135266250", ValueOf<DoubleDouble>(Expr.E), 1e-31);
        Digits.Agree("1.41421356237309504880168872420969808", ValueOf<DoubleDouble>(Sqrt((Expr)2)), 1e-31);
        Assert.Equal(Math.PI, ValueOf<double>(Expr.Pi));
        Refusal.Says<ArithmeticException>("is not a rational number", () => ValueOf<Rational>(Expr.Pi));
    }

    [Fact]
    public void A_constant_may_be_a_formula_of_any_depth()
    {
        Expr fixedPoint = 1;
        for (var n = 0; n < 100_000; n++)
            fixedPoint = Cos(fixedPoint);
        Digits.Agree("0.739085133215160641655", ValueOf<double>(fixedPoint), 1e-15);
    }

    [Fact]
    public void A_zero_factor_is_not_folded_since_the_other_may_be_NaN() =>
        Assert.Equal(double.NaN, Smooth.Function(1, x => 0 * Log(x[0])).Compile().Value(-1));

    [Fact]
    public void Only_a_constant_converts_to_a_fractional_number()
    {
        Assert.Equal(0.1m, decimal.CreateChecked((Expr)0.1m));
        Refusal.Says<NotSupportedException>("would lose its derivatives", () => Smooth.Function(1, x => double.CreateChecked(x[0])).At(1));
    }

    private static T Parsed<T>(string text) where T : IParsable<T> => T.Parse(text, CultureInfo.InvariantCulture);

    private static T ValueOf<T>(Expr constant) where T : IFloatingPointIeee754<T> =>
        Smooth.Function(1, x => constant * x[0]).At<T>(T.One).Value;
}
