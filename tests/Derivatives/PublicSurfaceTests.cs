using static Jets.JetMath;

namespace Jets.Tests.Derivatives;

// These lines must go on compiling exactly as they are written.
public class PublicSurfaceTests
{
    private const double Rounding = 1e-15;

    [Fact]
    public void Derivatives_of_a_program()
    {
        double[] v = [1, 0, 0], u = [0, 1, 0], w = [0, 0, 1], point = [1, 2, 3];
        double[] gradient = new double[3], product = new double[3], result = new double[3];

        var f = Smooth.Function(3, x => (x[0] + x[1]) / (x[1] * x[2]));
        var here = f.At(1, 2, 3);
        double value = here.Value;
        double slope = here.Gradient()[0];
        double curvature = here.Hessian()[1, 2];
        double third = here.Derivatives(order: 3)[0, 1, 1];
        Jet<double> taylor = here.Jet(order: 5);
        double mixed = here.Along(v, u, w).Derivative();
        double hv0 = here.Along(v).Gradient()[0];

        var fast = f.Compile();
        double y = fast.Gradient(point, gradient);
        fast.HessianVector(point, v, product);
        fast.ThirdContraction(point, v, u, result);
        double h12 = fast.Hessian(point)[1, 2];

        Agree("1/2 1/6 1/36 1/12 1/36 0", value, slope, curvature, third, mixed, hv0);
        Agree("-1/486", taylor.Coefficient(0, 0, 5));
        Agree("1/2 1/6 -1/12 -1/6 1/36", [y, .. gradient, h12]);
        Agree("0 -1/12 -1/18 0 1/12 1/36", [.. product, .. result]);
    }

    [Fact]
    public void Points_and_directions_may_be_spans()
    {
        Span<double> point = [1, 2];
        ReadOnlySpan<double> direction = [1, 1];
        Assert.Equal(3, Smooth.Function(2, x => x[0] * x[1]).At(point).Along(direction, point).Derivative());
    }

    [Fact]
    public void The_algebra()
    {
        var ring = Ring.Of(variables: 2, order: 10);
        Jet<double> a = ring.Variable(0, at: 0.0), b = ring.Variable(1, at: 0.0);
        Jet<double> z = Exp(a * b) / (1 + a);
        double c = z.Coefficient(2, 1), d = z.Derivative(2, 1), near = z.Evaluate(0.25, 0.25);
        JetMap<double> map = JetMap.Of(a + b * b, b - a * b);
        Jet<double> first = map.Compose(map.Inverse())[0];

        Agree("-1 -2 53577793/62914560", c, d, near);
        Assert.Equal(a, first);
    }

    private static void Agree(string expected, params double[] found)
    {
        Assert.Equal(expected.Split(' ').Length, found.Length);
        Assert.All(expected.Split(' ').Zip(found), pair => Digits.Agree(pair.First, pair.Second, Rounding));
    }
}
