using System.Globalization;

namespace Jets.Tests;

public class NumberTextTests
{
    private static readonly NumberFormatInfo Comma =
        new() { NumberDecimalSeparator = ",", NumberGroupSeparator = ".", NegativeSign = "−" };

    [Theory]
    [InlineData("0.1")]
    [InlineData("-0")]
    [InlineData("-1.5E-07")]
    [InlineData("1.234567890123456789012345678901E+200")]
    [InlineData("NaN")]
    [InlineData("-Infinity")]
    public void Short_text_prints_as_it_was_written(string text) => Assert.Equal(text, DoubleDouble.Parse(text, null).ToString());

    [Theory]
    [InlineData("E3", 9.9996)]
    [InlineData("e20", -1e-300)]
    [InlineData("F2", 0.004)]
    [InlineData("F25", 0.1)]
    [InlineData("G5", 123456)]
    [InlineData("G20", 0.0001)]
    public void Formats_lay_out_digits_as_double_does(string format, double x)
    {
        Assert.Equal(x.ToString(format, Comma), ((DoubleDouble)x).ToString(format, Comma));
        Assert.Equal(x.ToString(format, Comma), ((Rational)x).ToString(format, Comma));
    }

    [Fact]
    public void A_culture_applies_only_when_it_is_passed()
    {
        var original = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = Comma };
        try
        {
#pragma warning disable CA1305 // The overloads without a culture are what is under test.
            Assert.Equal("-1.5 -3/2", $"{DoubleDouble.Parse("-1.5")} {Rational.Parse("-1.5")}");
#pragma warning restore CA1305
            Assert.Equal(-1.5, DoubleDouble.Parse("−1,5", CultureInfo.CurrentCulture));
            Assert.Equal(new Rational(-3, 2), Rational.Parse("−1,5", CultureInfo.CurrentCulture));
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData(".")]
    [InlineData("1,5")]
    [InlineData("1e")]
    [InlineData("--1")]
    [InlineData("1/2/3")]
    public void Malformed_text_is_refused(string text)
    {
        Assert.False(DoubleDouble.TryParse(text, out _) || Rational.TryParse(text, out _));
        Assert.Throws<FormatException>(() => DoubleDouble.Parse(text, null));
        Assert.Throws<FormatException>(() => Rational.Parse(text, null));
    }

    [Theory]
    [InlineData("1e999999999", "Infinity")]
    [InlineData("-1e-999999999", "-0")]
    [InlineData("-1e99999999999999999999999", "-Infinity")]
    public void Absurd_exponents_saturate_or_are_refused(string text, string saturated)
    {
        Assert.Equal(saturated, DoubleDouble.Parse(text, null).ToString());
        Assert.Throws<OverflowException>(() => Rational.Parse(text, null));
    }

    // Overflow starts at 2¹⁰²⁴ − 2⁹⁷⁰.
    [Fact]
    public void Text_just_short_of_overflow_keeps_its_low_part()
    {
        const string Text = "1.797693134862315807937289714053034150799e308";
        Digits.Agree(Text, DoubleDouble.Parse(Text, null), 1e-31);
    }

    [Theory]
    [InlineData("6/-4", "-3/2")]
    [InlineData("0.1", "1/10")]
    [InlineData("-1.5e-3", "-3/2000")]
    [InlineData("0e999999999", "0")]
    public void Fractions_are_read_exactly(string text, string reduced) => Assert.Equal(reduced, Rational.Parse(text, null).ToString());
}
