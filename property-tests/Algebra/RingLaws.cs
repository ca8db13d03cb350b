using FsCheck;
using FsCheck.Xunit;
using static Jets.JetMath;

namespace Jets.PropertyTests;

[Properties(Replay = Given.Seed, MaxTest = 60, QuietOnSuccess = true)]
public class RingLaws
{
    [Property]
    public Property Jets_form_a_commutative_group_under_addition() => Given.Jets((a, b, c) =>
        a + b + c == a + (b + c) && a + b == b + a && a + Constant(a, 0) == a && a + -a == Constant(a, 0) && a - b == a + -b);

    [Property]
    public Property Product_is_associative() => Given.Jets((a, b, c) => a * b * c == a * (b * c));

    [Property]
    public Property Product_commutes_and_has_a_unit() => Given.Jets((a, b, _) => a * b == b * a && a * Constant(a, 1) == a);

    [Property]
    public Property Product_distributes_over_sum() => Given.Jets((a, b, c) => a * (b + c) == a * b + a * c);

    // A jet times itself takes a short cut.
    [Property]
    public Property Product_multiplies_term_by_term_and_drops_what_the_ring_does_not_keep() =>
        Given.Jets((a, b, _) => a * b == Schoolbook.Product(a, b) && a * a == Schoolbook.Product(a, a));

    [Property]
    public Property A_number_acts_as_its_constant_jet() => Given.Jets((a, b, _) =>
        Constant(a, b.Value) is var k && a * b.Value == a * k && a + b.Value == a + k && b.Value - a == k - a
        && (b.Value == 0 || a / b.Value * k == a));

    [Property]
    public Property Product_undoes_division() => Given.Jets((a, b, _) => b.Value == 0 || a / b * b == a);

    [Property]
    public Property A_whole_power_is_a_repeated_product_even_at_zero() => Given.Jets((a, _, _) =>
        a - a.Value is var d && Pow(a, 3) == a * a * a && Pow(d, 2) == d * d && Pow(d, 0) == Constant(a, 1)
        && (a.Value == 0 || Pow(a, -2) * a * a == Constant(a, 1)));

    [Property]
    public Property Projection_keeps_sums_and_products() => Given.Jets((a, b, c) =>
        a.Ring.Order / 2 is var order && (a * b + c).Project(order) == a.Project(order) * b.Project(order) + c.Project(order));

    [Property]
    public Property Differentiation_obeys_the_product_rule() =>
        Given.Jets((a, b, _) => Variables(a).Where(i => a.Ring.HighestPower(i) > 0).All(i =>
        (a * b).Differentiate(i) is var slope
        && slope == a.Differentiate(i) * b.Project(slope.Ring) + a.Project(slope.Ring) * b.Differentiate(i)));

    [Property]
    public Property Differentiation_undoes_integration() =>
        Given.Jets((a, _, _) => Variables(a).All(i => a.Integrate(i).Differentiate(i) == a));

    [Property]
    public Property A_derivative_is_the_value_after_differentiating_that_often() => Given.Jets((a, _, _) =>
        a.Ring.Powers(a.Ring.Size - 1) is var powers
        && a.Derivative(powers) == Variables(a).SelectMany(i => Enumerable.Repeat(i, powers[i]))
            .Aggregate(a, (jet, i) => jet.Differentiate(i)).Value);

    [Property]
    public Property Evaluation_adds_up_the_monomials() => Given.Jets((a, b, _) =>
    {
        Rational[] x = [.. Variables(a).Select(i => b.Coefficients[i % b.Ring.Size])];
        var terms = a.Coefficients.Select(
            (c, m) => a.Ring.Powers(m).Index().Aggregate(c, (term, p) => term * Rational.Pow(x[p.Index], p.Item)));
        return a.Evaluate(x) == terms.Aggregate((sum, term) => sum + term);
    });

    private static Jet<Rational> Constant(Jet<Rational> like, Rational value) => like.Ring.Constant(value);

    private static IEnumerable<int> Variables(Jet<Rational> jet) => Enumerable.Range(0, jet.Ring.Variables);
}
