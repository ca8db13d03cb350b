using static Jets.Tests.Refusal;

namespace Jets.Tests.Derivatives;

public class BadInputTests
{
    private static readonly SmoothFunction F = Smooth.Function(2, x => x[0] * x[1]);
    private static readonly SmoothMap Map = Smooth.Map(2, x => [x[0], x[1], x[0] * x[1]]);
    private static readonly double[] One = [1], Two = [1, 2], Three = [1, 2, 3];

    [Fact]
    public void A_bad_definition_is_refused()
    {
        Says<ArgumentOutOfRangeException>("The number of variables is -1", () => Smooth.Function(-1, x => x[0]));
        Says<ArgumentOutOfRangeException>("between 0 and 16777216", () => Smooth.Map(int.MaxValue, x => x));
        Says<ArgumentOutOfRangeException>("The number of parameters is -2", () => Smooth.Function(1, -2, (x, _) => x[0]));
        Says<ArgumentNullException>("body", () => Smooth.Function(1, null!));
        Says<InvalidOperationException>("The map gave no outputs.", () => Smooth.Map(1, _ => []).At(1));
        Says<ArgumentException>("The inner map's output has length 3, but the function takes 2.", () => F.Compose(Map).At(Two));
    }

    [Fact]
    public void A_wrong_length_is_refused_at_a_point()
    {
        Says<ArgumentException>("The point has length 3, but the function takes 2.", () => F.At(Three));
        Says<ArgumentException>("The point has length 1, but the function takes 2.", () => Smooth.Function(1, x => F.Of(x)).At(1));
        Says<ArgumentException>("Direction 1 has length 3, but the function takes 2.", () => F.At(Two).Along(Two, Three));
        Says<ArgumentException>("A row of the matrix has length 3", () => F.At(Two).HessianTrace(new double[2, 3]));
        Says<ArgumentException>("A column of the matrix has length 1", () => F.At(Two).HessianTrace(new double[1, 2]));
        Says<ArgumentException>("The direction has length 3", () => Map.At(Two).JacobianVector(Three));
        Says<ArgumentException>("weights has length 2, but the map's outputs number 3.", () => Map.At(Two).VectorJacobian(Two));
        Says<ArgumentException>("The velocity's point has length 1", () => Map.At(Two).Pushforward(Velocity.Along<double>(One)));
    }

    [Fact]
    public void A_wrong_length_is_refused_by_a_kernel_and_nothing_is_written()
    {
        var (fast, map) = (F.Compile(), Map.Compile());
        double[] two = [7, 7], three = [7, 7, 7];
        Says<ArgumentException>("The point has length 1, but the function takes 2.", () => fast.Gradient(One, two));
        Says<ArgumentException>("The gradient has length 3", () => fast.Gradient(Two, three));
        Says<ArgumentException>("The direction has length 3", () => fast.HessianVector(Two, Three, two));
        Says<ArgumentException>("The product has length 3", () => fast.HessianVector(Two, Two, three));
        Says<ArgumentException>("Direction 1 has length 1", () => fast.ThirdContraction(Two, Two, One, two));
        Says<ArgumentException>("A direction has length 3", () => fast.Contraction(Two, [Three], two));
        Says<ArgumentException>("The Hessian has length 3, but its entries number 4.", () => fast.Hessian(Two, three));
        Says<ArgumentException>("The span has length 3, but the entries number 4.", () => fast.Derivatives(Two, 2, three));
        Says<ArgumentException>("outputs has length 2, but its entries number 3.", () => map.Value(Two, two));
        Says<ArgumentException>("The Jacobian has length 3, but its entries number 6.", () => map.Jacobian(Two, three));
        Says<ArgumentException>("The direction has length 3", () => map.JacobianVector(Two, Three, three));
        Says<ArgumentException>("weights has length 2", () => map.VectorJacobian(Two, Two, two));
        Assert.All([.. two, .. three], entry => Assert.Equal(7, entry));
    }

    [Theory]
    [InlineData(-1, "The order is -1, but it cannot be negative.")]
    [InlineData(int.MaxValue, "is past the limit of 2000.")]
    public void An_order_out_of_range_is_refused(int order, string words)
    {
        Func<object>[] attempts =
        [
            () => F.At(Two).Derivatives(order), () => F.At(Two).Jet(order), () => F.At(Two).Along(Two).Derivatives(order),
            () => F.At(Two).Hessian().ToDense(order), () => Map.At(Two).Jet(order), () => F.Compile().Derivatives(Two, order),
            () => F.Compile().Sparsity(Two, order), () => F.Compile().Derivatives(Two, order, []),
        ];
        Assert.All(attempts, attempt => Says<ArgumentOutOfRangeException>(words, attempt));
    }

    [Fact]
    public void What_was_not_computed_is_refused_and_not_read_as_zero()
    {
        var (hessian, along) = (F.At(Two).Hessian(), F.At(Two).Along(Two, Two));
        Says<ArgumentException>("order 3 was asked for, but they were computed to order 2.", () => hessian[0, 0, 1]);
        Says<ArgumentOutOfRangeException>("computed to order 2, not 3", () => hessian.ToDense(3));
        Says<ArgumentOutOfRangeException>("There is no variable 2", () => hessian[0, 2]);
        Says<ArgumentOutOfRangeException>("There is no direction 2", () => along.Only(2));
        Says<ArgumentException>("A direction is named twice.", () => along.Only(1, 1));
        Says<ArgumentOutOfRangeException>("There is no output 3", () => Map.At(Two)[3]);
    }

    [Theory]
    [InlineData(17)]
    [InlineData(64)]
    public void Too_many_directions_are_refused(int count)
    {
        double[][] directions = [.. Enumerable.Repeat(Two, count)];
        Says<ArgumentException>($"{count} directions are too many", () => F.At(Two).Along(directions));
        Says<ArgumentException>($"{count} directions are too many", () => F.Compile().Contraction(Two, directions, new double[2]));
    }

    [Fact]
    public void Parameters_must_be_given_in_full()
    {
        var f = Smooth.Function(1, 2, (x, p) => p[0] * x[0] + p[1]);
        Says<InvalidOperationException>("takes 2 parameters. Give their values with WithParameters.", () => f.At(1));
        Says<InvalidOperationException>("takes 2 parameters", () => f.Compile().Value(1));
        Says<ArgumentException>("parameters has length 1, but the function takes 2.", () => f.WithParameters(One));
        Says<ArgumentException>("parameters has length 3, but the function takes 2.", () => f.Compile().WithParameters(Three));
    }

    [Fact]
    public void An_exact_result_that_does_not_exist_is_refused()
    {
        Says<DivideByZeroException>("Division by zero", () => Smooth.Function(1, x => 1 / x[0]).At<Rational>(0));
        Says<DivideByZeroException>("Division by zero", () => Smooth.Function(1, x => JetMath.Sqrt(x[0])).At<Rational>(0).Gradient());
        Says<ArithmeticException>("Exp(1) is not a rational number.", () => Smooth.Function(1, x => JetMath.Exp(x[0])).At<Rational>(1));
    }
}
