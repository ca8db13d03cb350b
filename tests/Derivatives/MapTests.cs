using static Jets.JetMath;

namespace Jets.Tests.Derivatives;

public class MapTests
{
    private static readonly SmoothMap Tall = Smooth.Map(2, x => [x[0] * x[1], x[0] / x[1], x[1], x[1], 7]);
    private static readonly SmoothMap Wide = Smooth.Map(3, x => [x[0] * x[1] * x[2], x[2] - x[0]]);

    [Fact]
    public void Jacobians_and_their_products_are_right_for_either_shape()
    {
        Assert.Equal([6, 1.5, 2, 2, 7], Tall.At(3, 2).Value);
        Assert.Equal(new[,] { { 2, 3 }, { 0.5, -0.75 }, { 0, 1 }, { 0, 1 }, { 0, 0 } }, Tall.At(3, 2).Jacobian());
        Assert.Equal([14, -2.5, 4, 4, 0], Tall.At(3, 2).JacobianVector(1, 4));
        Assert.Equal([4, 5], Tall.At(3, 2).VectorJacobian(1, 4, 2, 3, 9));
        Assert.Equal(new double[,] { { 6, 3, 2 }, { -1, 0, 1 } }, Wide.At(1, 2, 3).Jacobian());
        Assert.Equal(-0.25, Tall.At(3, 2)[1].Hessian()[0, 1]);
    }

    [Fact]
    public void Compiled_maps_give_the_same()
    {
        var (fast, five, two, ten, six) = (Tall.Compile(), new double[5], new double[2], new double[10], new double[6]);
        fast.Value([3, 2], five);
        Assert.Equal([6, 1.5, 2, 2, 7], five);
        fast.Jacobian([3, 2], ten);
        Assert.Equal([2, 3, 0.5, -0.75, 0, 1, 0, 1, 0, 0], ten);
        fast.JacobianVector([3, 2], [1, 4], five);
        Assert.Equal([14, -2.5, 4, 4, 0], five);
        fast.VectorJacobian([3, 2], [1, 4, 2, 3, 9], two);
        Assert.Equal([4, 5], two);
        Wide.Compile().Jacobian([1, 2, 3], six);
        Assert.Equal([6, 3, 2, -1, 0, 1], six);
    }

    [Fact]
    public void A_singular_output_spares_the_other_rows()
    {
        var (map, compiled) = (Smooth.Map(3, x => [Sqrt(x[0]), x[0] + x[1]]), new double[6]);
        map.Compile().Jacobian([0, 1, 1], compiled);
        Assert.Equal([double.PositiveInfinity, 0, 0, 1, 1, 0], compiled);
        Assert.Equal(compiled, map.At(0, 1, 1).Jacobian().Cast<double>());
    }

    [Fact]
    public void A_map_has_a_jet_and_moves_velocities_and_covelocities()
    {
        var here = Smooth.Map(2, x => [x[0] * x[0] * x[1], x[0] + x[1]]).At<Rational>(1, 2);
        var there = JetMap.Identity<Rational>([2, 3], order: 2);
        var pushed = here.Pushforward(Velocity.Along<Rational>([1, 2], [1, 0], [0, 1]));
        var pulled = here.Pullback(Covelocity.Of(JetMap.Of(there[0] * there[1]).WithSource(2, 3)));
        Assert.Equal("(1, 2) -> (2 + 4 x0 + x1 + 2 x0^2 + 2 x0 x1, 3 + x0 + x1)", here.Jet(2).ToString());
        Assert.Equal("(0, 0) -> (2 + 4 x0 + x1 + 2 x0 x1, 3 + x0 + x1)", pushed.Coordinates.ToString());
        Assert.Equal("(1, 2) -> (14 x0 + 5 x1 + 10 x0^2 + 11 x0 x1 + x1^2)", pulled.Coordinates.ToString());
        Refusal.Says<ArgumentException>("attached to another point", () => here.Pushforward(pushed));
    }

    [Fact]
    public void A_composition_takes_the_outer_parameters_first()
    {
        var inner = Smooth.Map(1, 2, (x, p) => [p[0] * x[0], p[1]]);
        var outer = Smooth.Function(2, 1, (x, p) => x[0] * x[0] * x[1] + p[0]);
        var expected = KnownPartials.Listed(1, [145, 90, 90]);
        expected.HoldInEveryMode(outer.Compose(inner).WithParameters(100, 3, 5), [1]);
        expected.HoldInEveryMode(outer.WithParameters(100).Compose(inner.WithParameters(3, 5)), [1]);
        expected.HoldInEveryMode(outer.Compose(inner).Compose(Smooth.Map(1, 1, (x, p) => [x[0] - p[0]])).WithParameters(100, 3, 5, 7), [8]);
    }

    [Fact]
    public void A_composition_may_have_any_depth()
    {
        var step = Smooth.Map(2, x => [x[0] + x[1], x[1]]);
        var (after, before) = (step, step);
        for (var n = 1; n < 100_000; n++)
            (after, before) = (step.Compose(after), before.Compose(step));
        Assert.All([after, before], map => Assert.Equal(new double[,] { { 1, 100_000 }, { 0, 1 } }, map.At(1, 1).Jacobian()));
    }

    [Fact]
    public void Parameters_stay_exact() => Assert.Equal(
        [new Rational(3, 5)], Smooth.Function(1, 1, (x, p) => p[0] * x[0] * x[0]).WithParameters(0.1m).At<Rational>(3).Gradient());
}
