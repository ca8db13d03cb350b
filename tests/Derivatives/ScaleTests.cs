using Jets.Transforms;
using static Jets.JetMath;

namespace Jets.Tests.Derivatives;

// The tests of one class run in turn, so their memory does not add up.
public class ScaleTests
{
    private const int Many = 100_000;

    private static readonly SmoothFunction Chain = Smooth.Function(
        Many, x => Enumerable.Range(1, Many - 1).Aggregate(Expr.Zero, (sum, i) => sum + Exp(x[i] - 2 * x[i - 1])));

    [Fact]
    public void Ten_million_operations_differentiate_without_recursion()
    {
        const int Steps = 5_000_000;
        // Horner's rule for 1 + x + … + xⁿ, whose derivatives at 1 are whole numbers.
        var here = Smooth.Function(2, x =>
        {
            var y = x[1];
            for (var n = 0; n < Steps; n++)
                y = y * x[0] + x[1];
            return y;
        }).At(1, 1);
        const double Slope = Steps * (Steps + 1.0) / 2;
        Assert.True(here.Graph.Count > 10_000_000);
        Assert.Equal([Slope, Steps + 1], here.Gradient());
        Assert.Equal(Slope, here.Along([1.0, 0.0]).Derivative());
        Assert.Equal(Slope, here.Derivatives(order: 1)[0]);
    }

    [Fact]
    public void All_third_derivatives_of_a_long_chain_come_from_one_sweep_within_1_GB() => Assert.InRange(
        Allocation.Of(() =>
        {
            var partials = Chain.At(new double[Many]).Derivatives(order: 3);
            const int I = Many / 2;
            Digits.Agree("-7", partials[I, I, I], 1e-15);
            Assert.Equal([4, -2, 0], [partials[I, I, I + 1], partials[I, I + 1, I + 1], partials[I - 1, I, I + 1]]);
            Assert.Equal(3 * Many + 3 * (Many - 1), partials.NonZeros.Count());
        }),
        0,
        1000 * Allocation.Megabyte);

    [Fact]
    public void Dense_results_too_large_to_hold_are_refused()
    {
        var point = new double[Many];
        var here = Chain.At(point);
        Refusal.Says<InvalidOperationException>("order 2 in 100000 variables is too large to hold", () => here.Hessian().ToMatrix());
        Refusal.Says<InvalidOperationException>("100000 by 100000 derivatives is too large to hold", here.HessianByColumns);
        Refusal.Says<InvalidOperationException>("Use SparseJacobian", () => Smooth.Map(Many, x => x).At(point).Jacobian());
        Refusal.Says<InvalidOperationException>("Use SparseJacobian", () => Smooth.Map(Many, x => x).Compile().Jacobian(point, []));
        Refusal.Says<InvalidOperationException>("too large to hold", () => Chain.Compile().Hessian(point, []));
        Refusal.Says<InvalidOperationException>("Use the local form.", here.InGeneralForm);
        Refusal.Says<ArgumentOutOfRangeException>("100000 variables at order 2 is too large", () => here.Jet(2));
        Refusal.Says<ArgumentOutOfRangeException>("100000 of its jets", () => here.Jet(1));
        Refusal.Says<ArgumentException>("2^directions times the", () => here.Along([.. Enumerable.Repeat(point, 12)]));
    }

    [Fact]
    public void A_long_loop_compiles_to_its_gradient()
    {
        var point = Enumerable.Range(0, Many).Select(i => (double)i).ToArray();
        var gradient = new double[Many];
        Smooth.Function(Many, x => x.Select((own, i) => (i + 2) * own * own).Sum()).Compile().Gradient(point, gradient);
        Assert.Equal(point.Select(i => 2 * (i + 2) * i), gradient);
    }

    [Fact]
    public void Sixteen_directions_are_the_most()
    {
        var here = Smooth.Function(1, x => 3 * x[0]).At(2);
        Assert.Equal(0, here.Along([.. Enumerable.Repeat<double[]>([1], 16)]).Derivative());
        Refusal.Says<ArgumentException>("17 directions are too many", () => here.Along([.. Enumerable.Repeat<double[]>([1], 17)]));
    }

    [Fact]
    public void The_coefficients_of_a_sweep_may_stand_on_their_limit()
    {
        const int Nodes = 1 << 13;
        MultiDualField<double>.RequireRoom(Nodes, directions: 16);
        Refusal.Says<ArgumentException>("times the 8193 nodes", () => new MultiDualField<double>(Nodes + 1, directions: 16, lowest: 1));
    }

    [Fact]
    public void Jets_of_too_many_outputs_or_live_variables_are_refused()
    {
        var spread = Smooth.Map(3, x => [.. Enumerable.Repeat(x[0], Many)]).At(1, 2, 3);
        var sum = Smooth.Function(1000, x => x.Aggregate((a, b) => a + b)).At(new double[1000]);
        Refusal.Says<ArgumentOutOfRangeException>("100000 of its jets", () => spread.Jet(20));
        Refusal.Says<ArgumentOutOfRangeException>("999 of its jets", () => sum.InGeneralForm().Along(new double[1000]).Gradient());
    }

    [Fact]
    public void A_reverse_sweep_refuses_to_hold_more_terms_at_once_than_its_limit()
    {
        var polynomial = new SparsePolynomial<double>(nodes: 3, maxTerms: 2);
        foreach (var node in new[] { 0, 1, 1 })
            polynomial.Add(new Monomial(node, 1, null), 1);
        polynomial.Take(0);
        polynomial.Add(new Monomial(2, 1, null), 1);
        Refusal.Says<InvalidOperationException>("too many to hold: more than 2", () => polynomial.Add(new Monomial(2, 2, null), 1));
    }

    // Among millions of terms some hashes collide, and only equality keeps those terms apart.
    [Fact]
    public void Monomials_are_equal_only_in_every_factor()
    {
        Monomial[] Unlike() => [new(5, 1, null), new(5, 2, null), new(4, 1, null), new(5, 1, new(3, 1, null)), new(5, 1, new(3, 2, null))];
        Assert.All(Unlike(), (a, i) => Assert.All(Unlike(), (b, j) => Assert.Equal(i == j, a.Equals(b))));
    }

    [Fact]
    public void A_loop_that_never_ends_is_refused() => Refusal.Says<InvalidOperationException>(
        "past the limit of 67108864 recorded operations. A loop over data can be recorded once, with Rows.",
        () => Smooth.Function(1, x =>
        {
            while (true)
                x[0] *= x[0];
        }).At(1));
}
