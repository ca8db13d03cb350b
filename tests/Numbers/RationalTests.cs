namespace Jets.Tests;

// The expected values are closed forms.
public class RationalTests
{
    [Fact]
    public void Default_is_zero() => Assert.Equal(new Rational(0, -7), default);

    [Fact]
    public void Decimals_and_doubles_convert_to_their_own_exact_values()
    {
        Assert.Equal(new Rational(1, 10), (Rational)0.1m);
        Assert.Equal(new Rational(3602879701896397, BigInteger.Pow(2, 55)), (Rational)0.1);
        Assert.Equal(2m / 3, decimal.CreateChecked(new Rational(2, 3)));
        Assert.Throws<OverflowException>(() => (Rational)double.NaN);
    }

    [Fact]
    public void Conversion_to_double_rounds_ties_to_even_at_every_scale()
    {
        Assert.Equal(1, (double)(1 + Rational.Exp2(-53)));
        Assert.Equal(Math.BitIncrement(1), (double)(1 + Rational.Exp2(-53) + Rational.Exp2(-500)));
        Assert.Equal(0, (double)Rational.Exp2(-1075));
        Assert.Equal(2 * double.Epsilon, (double)(3 * Rational.Exp2(-1075)));
        Assert.Equal(double.MaxValue, (double)(Rational.Exp2(1024) - Rational.Exp2(970) - 1));
        Assert.Equal(double.PositiveInfinity, (double)(Rational.Exp2(1024) - Rational.Exp2(970)));
    }

    [Theory]
    [InlineData(MidpointRounding.ToEven, -2)]
    [InlineData(MidpointRounding.AwayFromZero, -3)]
    [InlineData(MidpointRounding.ToZero, -2)]
    [InlineData(MidpointRounding.ToNegativeInfinity, -3)]
    [InlineData(MidpointRounding.ToPositiveInfinity, -2)]
    public void Rounding_follows_its_mode(MidpointRounding mode, int expected) =>
        Assert.Equal(expected, Rational.Round(new Rational(-5, 2), mode));

    [Fact]
    public void Functions_are_exact_where_they_are_rational()
    {
        Assert.Equal(new Rational(9, 4), Rational.Pow(new(8, 27), new(-2, 3)));
        Assert.Equal(new Rational(-3, 2), Rational.Log(new(8, 27), new(9, 4)));
        Assert.Equal(new Rational(-1, 2), Rational.RootN(-32, -5));
        Assert.Equal(new Rational(-1, 2), Rational.SinPi(new(7, 6)));
        Assert.Equal(5, Rational.Hypot(3, -4));
        Assert.Equal(1, Rational.Exp(0));
        Assert.Equal(1, Rational.Pow(-1, Rational.Exp10(30)));
    }

    [Fact]
    public void Irrational_results_name_the_function_the_value_and_the_way_out()
    {
        Assert.Equal(
            "Sqrt(2/3) is not a rational number. Use DoubleDouble or double for values that cannot be exact.",
            Assert.Throws<ArithmeticException>(() => Rational.Sqrt(new(2, 3))).Message);
        Assert.Throws<ArithmeticException>(() => Rational.Sqrt(-4));
        Assert.Throws<ArithmeticException>(() => Rational.Exp(1));
        Assert.Throws<ArithmeticException>(() => Rational.Log(3, 2));
        Assert.Throws<ArithmeticException>(() => Rational.TanPi(new(1, 2)));
    }

    [Fact]
    public void Division_by_zero_throws()
    {
        Assert.Throws<DivideByZeroException>(() => new Rational(1, 0));
        Assert.Throws<DivideByZeroException>(() => Rational.One / 0);
        Assert.Throws<DivideByZeroException>(() => Rational.Pow(0, -1));
    }

    [Fact]
    public void Results_too_large_to_hold_are_refused()
    {
        Assert.Throws<OverflowException>(() => Rational.Pow(2, Rational.Exp10(30)));
        Assert.Throws<OverflowException>(() => Rational.ScaleB(1, int.MinValue));
    }
}
