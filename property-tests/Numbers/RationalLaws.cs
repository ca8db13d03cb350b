using FsCheck.Xunit;

namespace Jets.PropertyTests;

[Properties(Replay = "(12345,67891)", Arbitrary = [typeof(ArbitraryNumbers)], QuietOnSuccess = true)]
public class RationalLaws
{
    [Property]
    public bool Sum_is_associative(Rational a, Rational b, Rational c) => a + b + c == a + (b + c);

    [Property]
    public bool Product_distributes_over_sum(Rational a, Rational b, Rational c) => a * (b + c) == a * b + a * c;

    // Equality compares the parts, so this also shows that the shortcuts leave lowest terms.
    [Property]
    public bool Sum_and_product_are_the_schoolbook_fractions(Rational a, Rational b) =>
        a + b == new Rational(a.Numerator * b.Denominator + b.Numerator * a.Denominator, a.Denominator * b.Denominator)
        && a * b == new Rational(a.Numerator * b.Numerator, a.Denominator * b.Denominator);

    [Property]
    public bool Division_undoes_multiplication(Rational a, Rational b) => b == 0 || a * b / b == a;

    [Property]
    public bool Order_is_the_sign_of_the_difference(Rational a, Rational b) => Math.Sign(a.CompareTo(b)) == Rational.Sign(a - b);

    [Property]
    public bool Floor_is_the_whole_number_just_below(Rational a) =>
        Rational.Floor(a) is var floor && Rational.IsInteger(floor) && floor <= a && a < floor + 1;

    [Property]
    public bool Root_undoes_power(Rational a, byte n) =>
        Rational.RootN(Rational.Pow(Rational.Abs(a), n % 9 + 1), n % 9 + 1) == Rational.Abs(a);

    [Property]
    public bool Logarithm_undoes_power(Rational a, byte p, byte q)
    {
        Rational root = Rational.Abs(a), m = p % 9, n = q % 9 + 1;
        return root == 0 || root == 1 || Rational.Log(Rational.Pow(root, m), Rational.Pow(root, n)) == m / n;
    }

    [Property]
    public bool Conversion_to_double_picks_the_nearest(Rational a)
    {
        double x = (double)a;
        return Distance(x) <= Distance(Math.BitIncrement(x)) && Distance(x) <= Distance(Math.BitDecrement(x));

        Rational Distance(double y) => Rational.Abs((Rational)y - a);
    }

    [Property]
    public bool Parsing_undoes_printing(Rational a) => Rational.Parse(a.ToString(), null) == a;
}
