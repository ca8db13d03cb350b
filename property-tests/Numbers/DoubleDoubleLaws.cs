using FsCheck.Xunit;
using static Jets.Algebra.DoubleDouble;

namespace Jets.PropertyTests;

[Properties(Replay = "(12345,67891)", Arbitrary = [typeof(ArbitraryNumbers)], QuietOnSuccess = true)]
public class DoubleDoubleLaws
{
    // Eight units of 2⁻¹⁰⁶ for one operation, and thirty digits for an identity of several functions.
    private const double Operation = 1e-31;
    private const double Identity = 1e-30;

    [Property]
    public bool Arithmetic_is_rational_arithmetic_rounded(DoubleDouble a, DoubleDouble b) =>
        Near(a + b, (Rational)a + (Rational)b) && Near(a * b, (Rational)a * (Rational)b) && Near(a / b, (Rational)a / (Rational)b);

    [Property]
    public bool Difference_survives_cancellation(DoubleDouble a, DoubleDouble b)
    {
        var close = a + a * ScaleB(b, -ILogB(b) - 60);
        return Near(a - close, (Rational)a - (Rational)close);
    }

    [Property]
    public bool Sum_and_product_commute_exactly(DoubleDouble a, DoubleDouble b) => a + b == b + a && a * b == b * a;

    [Property]
    public bool High_part_is_the_nearest_double(DoubleDouble a, DoubleDouble b) =>
        new[] { a + b, a * b, a / b, Sqrt(Abs(a)) }.All(x => x.Hi + x.Lo == x.Hi);

    [Property]
    public bool Order_and_rounding_are_those_of_the_exact_value(DoubleDouble a, DoubleDouble b) =>
        a < b == (Rational)a < (Rational)b
        && (Rational)Floor(a) == Rational.Floor((Rational)a) && (Rational)Round(a) == Rational.Round((Rational)a);

    [Property]
    public bool Conversion_from_a_fraction_rounds_both_parts(Rational a) =>
        (DoubleDouble)a is var x && x.Hi == (double)a && x.Lo == (double)(a - (Rational)x.Hi);

    [Property]
    public bool Parsing_undoes_round_trip_printing(DoubleDouble a) => Parse(a.ToString("R", null), null) == a;

    [Property]
    public bool Powers_undo_roots(DoubleDouble a) => Same(Sqrt(Abs(a)) * Sqrt(Abs(a)), Abs(a)) && Same(Pow(Cbrt(a), 3), a);

    // The exponential magnifies the rounding of its argument by the size of that argument.
    [Property]
    public bool Exp_undoes_log(DoubleDouble a) => Same(Exp(Log(Abs(a))), Abs(a), condition: 1 + Math.Abs(Log(Abs(a)).Hi));

    [Property]
    public bool Asinh_undoes_sinh(DoubleDouble a) => Abs(a) > 700 || Same(Asinh(Sinh(a)), a);

    [Property]
    public bool Sine_doubles_its_angle_at_any_size(DoubleDouble a) => Same(Sin(2 * a), 2 * Sin(a) * Cos(a));

    [Property]
    public bool Angle_and_length_recover_the_larger_coordinate(DoubleDouble x, DoubleDouble y) =>
        Abs(x) > Abs(y) ? Same(Hypot(x, y) * Cos(Atan2(y, x)), x) : Same(Hypot(x, y) * Sin(Atan2(y, x)), y);

    private static bool Near(DoubleDouble actual, Rational exact, double relative = Operation) =>
        Rational.Abs((Rational)actual - exact) <= (Rational)relative * Rational.Abs(exact);

    private static bool Same(DoubleDouble actual, DoubleDouble expected, double condition = 1) =>
        Near(actual, (Rational)expected, Identity * condition);
}
