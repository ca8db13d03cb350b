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
    public void Differential_equations()
    {
        double[][] starts = [.. Enumerable.Range(0, 9).Select(n => new[] { n / 8.0, 0 })];

        var pendulum = Ode.Create(2, (t, s) => [s[1], -9.8 * Sin(s[0])]);
        var kepler = Ode.Create(4, (t, s) =>
        {
            var g = Smooth.Function(2, q => Pow(q[0] * q[0] + q[1] * q[1], -0.5)).At(s[0], s[1]).Gradient();
            return [s[2], s[3], g[0], g[1]];
        });
        Jet<double> angle = pendulum.From(1, 0).Series(order: 30)[0];
        double end = pendulum.From(1, 0).Until(1000).State[0];
        double ninth = pendulum.Ensemble(starts).WithThreads(1).Until(1000)[8].State[0];

        // The angle is 2 asin(k cd(√9.8 t, k)) with k = sin ½. Rounding shifts its phase over the 467 swings.
        Assert.Equal(-9.8 * Math.Sin(1), angle.Derivative(2), 8 * Rounding);
        Assert.All([end, ninth], found => Assert.Equal(0.0655923402049002, found, 1e-10));
        Assert.Equal(Math.Cos(2), kepler.From(1, 0, 0, 1).Until(2).State[0], 8 * Rounding);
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
