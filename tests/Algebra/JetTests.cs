using System.Globalization;
using static Jets.JetMath;

namespace Jets.Tests.Algebra;

public class JetTests
{
    private static readonly Ring Plane = Ring.Of(variables: 2, order: 3);
    private static readonly Jet<Rational> X = Plane.Variable<Rational>(0, 0), Y = Plane.Variable<Rational>(1, 0);

    [Fact]
    public void Arithmetic_drops_the_degrees_past_the_order()
    {
        Assert.Equal("1 + x0 + x1^2 + x0 x1^2", ((1 + X) * (1 + Y * Y) + X * X * Y * Y).ToString());
        Assert.Equal("1/2 + 1/4 x0 x1", (1 / (2 - X * Y)).ToString());
        Assert.Equal("x1 - x0 x1 + x0^2 x1", (Y / (X + 1)).ToString());
        Assert.Equal("-1 - 3/2 x0", (-(X * 3) / 2 - 1).ToString());
        Assert.Equal("0", (X - X).ToString());
    }

    [Fact]
    public void A_derivative_is_a_coefficient_times_factorials()
    {
        var jet = 5 * X * X * Y + 7 * Pow(Y, 3) + 2;
        Assert.Equal<Rational>([2, 5, 10, 42], [jet.Value, jet.Coefficient(2, 1), jet.Derivative(2, 1), jet.Derivative(0, 3)]);
        Assert.Equal(5 * 4 * 3 + 7 * 27 + 2, jet.Evaluate(2, 3));
    }

    [Fact]
    public void Calculus_moves_the_order_by_one()
    {
        var jet = 1 + X * Y + Pow(X, 3);
        Assert.Equal(Ring.Of(2, 2).FromCoefficients<Rational>(0, 0, 1, 3, 0, 0), jet.Differentiate(0));
        Assert.Equal(("x0 + 1/2 x0^2 x1 + 1/4 x0^4", 4), (jet.Integrate(0).ToString(), jet.Integrate(0).Ring.Order));
        Assert.Equal(jet, jet.Integrate(1).Differentiate(1));
    }

    [Fact]
    public void Projection_drops_degrees_or_powers()
    {
        var jet = Pow(1 + X + Y, 3);
        Assert.Equal(Ring.Of(2, 1).FromCoefficients<Rational>(1, 3, 3), jet.Project(1));
        Assert.Equal("1 + 3 x0 + 3 x1 + 6 x0 x1", jet.Project(Ring.Of(2, 2, [1, 1])).ToString());
    }

    [Fact]
    public void A_projection_gains_neither_an_order_nor_a_power()
    {
        var capped = X.Project(Ring.Of(2, 2, [1, 2]));
        Assert.All([Ring.Of(2, 3, [1, 2]), Ring.Of(2, 2)], ring => Refusal.Says<ArgumentException>(
            "A jet of Ring(variables: 2, order: 2, highest powers: 1 2) cannot be projected", () => capped.Project(ring)));
    }

    [Fact]
    public void A_jet_is_an_immutable_value()
    {
        double[] coefficients = [1, -0.0];
        var jet = Ring.Of(1, 1).FromCoefficients<double>(coefficients);
        coefficients[0] = 2;
        Assert.Single(new HashSet<Jet<double>> { jet, Ring.Of(1, 1).Constant(1.0) });
        Assert.True(jet != Ring.Of(1, 2).Constant(1.0) && X != Y && X * Y == Y * X);
    }

    [Fact]
    public void A_null_jet_or_map_equals_only_null() =>
        Assert.True((Jet<Rational>?)null == null && null != X && (JetMap<Rational>?)null == null && null != JetMap.Of(X));

    [Fact]
    public void Equal_coefficients_of_different_rings_are_different_jets() =>
        Assert.All([Ring.Of(2, 1).Constant(1.0), null], other => Assert.False(Ring.Of(1, 2).Constant(1.0).Equals(other)));

    [Fact]
    public void Text_does_not_depend_on_the_culture()
    {
        var (before, commas) = (CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        commas.NumberFormat.NumberDecimalSeparator = ",";
        CultureInfo.CurrentCulture = commas;
        var text = JetMap.Identity([0.5], order: 1).ToString();
        CultureInfo.CurrentCulture = before;
        Assert.Equal("(0.5) -> (0.5 + x0)", text);
    }

    [Fact]
    public void Every_coefficient_type_gives_the_Fibonacci_numbers() => Assert.Multiple(
        Fibonacci<double>, Fibonacci<float>, Fibonacci<Complex>, Fibonacci<BigInteger>, Fibonacci<Rational>, Fibonacci<DoubleDouble>);

    [Fact]
    public void Complex_coefficients_expand_about_a_complex_point()
    {
        var i = Complex.ImaginaryOne;
        var z = Ring.Of(1, 3).Variable(0, at: i);
        Assert.Equal<Complex>([-i, 1, i, -1], Pow(z, -1).Coefficients);
        Assert.Equal<Complex>([0, -i, i, -2 * i], JetMap.Of(i * (z - i) - Pow(z - i, 2)).Inverse()[0].Coefficients);
    }

    [Fact]
    public void Whole_coefficients_are_exact_and_never_truncated()
    {
        var x = Ring.Of(1, 100).Variable(0, at: BigInteger.One);
        Assert.Equal("100891344545564193334812497256", Pow(x, 100).Coefficient(50).ToString(CultureInfo.InvariantCulture));
        Refusal.Says<ArithmeticException>("1 / 2 is not a whole number", () => x / 2);
        Refusal.Says<ArithmeticException>("Use Rational coefficients.", () => x.Integrate(0));
    }

    [Fact]
    public void Whole_coefficients_divide_where_nothing_is_left_over() =>
        Assert.Equal<int>([2, -3, 0], (Ring.Of(1, 2).FromCoefficients(6, -9, 0) / 3).Coefficients);

    [Fact]
    public void One_or_two_infinities_are_noticed_wherever_they_stand()
    {
        var places = Enumerable.Range(0, 19);
        Assert.All(places, i => Assert.All(places, j =>
            Assert.False(Scalar.AllFinite<double>([.. places.Select(m => m == i || m == j ? double.PositiveInfinity : m)]))));
    }

    [Fact]
    public void An_infinite_slope_in_a_quotient_spares_the_terms_that_it_does_not_reach()
    {
        var at = JetMap.Identity([0.0, 0.0], order: 2);
        Assert.Equal(-1, ((Sqrt(at[0]) + at[1]) / (1 + at[0])).Coefficient(1, 1));
    }

    [Fact]
    public void An_infinite_factor_spares_the_variables_that_a_jet_does_not_hold() => Assert.Equal<double>(
        [double.PositiveInfinity, double.PositiveInfinity, 0], (Ring.Of(2, 1).Variable(0, at: 1.0) * double.PositiveInfinity).Coefficients);

    [Fact]
    public void Coefficients_of_int_never_wrap_around()
    {
        var (ten, large) = (Ring.Of(2, 2).Variable(0, at: 10), Ring.Of(1, 2).Variable(0, at: int.MaxValue));
        var geometric = 1 / (1 - Ring.Of(1, 20).Variable(0, at: 0));
        Func<object>[] attempts =
        [
            () => Pow(ten, 12), () => large * large, () => large * 2, () => large + large, () => large + 1, () => -large - 2,
            () => -large - large, () => large.Evaluate(1), () => geometric.Derivative(20), () => 1 / (2 - Pow(geometric, 4)),
            () => -large.Ring.FromCoefficients(0, int.MinValue, 0),
            () => large.Ring.FromCoefficients(1, int.MinValue, 0) / (large - (int.MaxValue - 1)),
        ];
        Assert.All(attempts, attempt => Assert.Throws<OverflowException>(attempt));
    }

    [Fact]
    public void Terms_of_int_that_meet_in_a_composition_never_wrap_around()
    {
        var (at, steep) = (JetMap.Identity([0, 0], order: 2), Ring.Of(1, 2).FromCoefficients(0, int.MaxValue, 0));
        Assert.Throws<OverflowException>(() => JetMap.Of(at[0] + at[1]).Compose(JetMap.Of(steep, steep)));
    }

    [Fact]
    public void Jets_of_different_rings_do_not_mix()
    {
        var other = Ring.Of(2, 2).Variable<Rational>(0, 1);
        Func<Jet<Rational>, Jet<Rational>, object>[] operations =
        [
            (a, b) => a + b, (a, b) => a - b, (a, b) => a * b, (a, b) => a / b, (a, b) => JetMap.Of(a, b),
            Pow, Atan2, Hypot, LogAddExp, Min, Max, Mod,
        ];
        Assert.All(operations, operation => Refusal.Says<ArgumentException>("different rings do not mix", () => operation(X, other)));
        Refusal.Says<ArgumentException>("Ring(variables: 2, order: 3) and Ring(variables: 2, order: 2)", () => X + other);
    }

    [Fact]
    public void A_constant_of_another_ring_does_not_mix_either()
    {
        var two = Ring.Of(2, 2).Constant<Rational>(2);
        Assert.All<Func<object>>(
            [() => Pow(X, two), () => X / two, () => Select(Rational.One, X, two)],
            attempt => Refusal.Says<ArgumentException>("different rings do not mix", attempt));
    }

    [Fact]
    public void A_null_argument_is_refused_by_name()
    {
        Refusal.Says<ArgumentNullException>("'left'", () => (Jet<Rational>)null! + X);
        Refusal.Says<ArgumentNullException>("'right'", () => X * (Jet<Rational>)null!);
        Refusal.Says<ArgumentNullException>("'ring'", () => X.Project(null!));
        Refusal.Says<ArgumentNullException>("'inner'", () => JetMap.Of(X).Compose(null!));
        Refusal.Says<ArgumentNullException>("'x'", () => Primitive.Exp.Of((Jet<double>)null!));
        Refusal.Says<ArgumentNullException>("'x'", () => Primitive.Exp.Of((Series<double>)null!));
    }

    [Fact]
    public void What_a_jet_does_not_know_is_refused()
    {
        Refusal.Says<ArgumentOutOfRangeException>("The powers (2, 2) lie beyond", () => X.Coefficient(2, 2));
        Refusal.Says<ArgumentOutOfRangeException>("lie beyond", () => X.Derivative(int.MaxValue, 0));
        Refusal.Says<ArgumentOutOfRangeException>("powers", () => X.Derivative(-1, 0));
        Refusal.Says<ArgumentException>("The list of powers has length 1", () => X.Derivative(1));
        Refusal.Says<ArgumentException>("The list of displacements has length 3", () => X.Evaluate(1, 2, 3));
        Refusal.Says<ArgumentOutOfRangeException>("does not know the terms of order 4", () => X.Project(4));
        Refusal.Says<ArgumentOutOfRangeException>("cannot be negative", () => X.Project(-1));
        Refusal.Says<ArgumentException>("which is not a part of it", () => X.Project(Ring.Of(1, 1)));
        Refusal.Says<InvalidOperationException>("holds no derivative by variable 0", () => X.Project(0).Differentiate(0));
        Refusal.Says<ArgumentOutOfRangeException>("There is no variable 2", () => X.Integrate(2));
        Refusal.Says<DivideByZeroException>("Division by zero", () => 1 / X);
    }

    private static void Fibonacci<T>() where T : INumberBase<T>
    {
        var x = Ring.Of(variables: 1, order: 9).Variable(0, at: T.Zero);
        Assert.Equal(new[] { 0, 1, 1, 2, 3, 5, 8, 13, 21, 34 }.Select(T.CreateChecked), (x / (T.One - x - Pow(x, 2))).Coefficients);
    }
}
