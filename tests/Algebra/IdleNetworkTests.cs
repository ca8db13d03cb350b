using static Jets.JetMath;

namespace Jets.Tests.Algebra;

/// <summary>A ring runs a function's network again. Nothing of one call may show in another.</summary>
public class IdleNetworkTests
{
    [Fact]
    public void A_result_is_that_of_a_new_ring_whatever_came_before()
    {
        var shared = Ring.Of(2, 5);
        Func<Ring, Jet<double>>[] arguments =
        [
            ring => ring.Variable(0, 0.3) * ring.Variable(1, 2.0),
            ring => ring.Variable(0, double.NaN) * ring.Variable(1, 2.0),
            ring => ring.Variable(0, 0.7) * ring.Variable(0, 0.1),
            ring => ring.Variable(1, 0.0),
            ring => ring.Variable(0, 0.5),
            ring => 1 / (ring.Variable(0, 3.0) + ring.Variable(1, 1.0)),
        ];
        foreach (var primitive in (Primitive[])[Primitive.Sin, Primitive.Cos, Primitive.Sqrt, Primitive.Tanh, Primitive.LogGamma])
        {
            var results = Array.ConvertAll(arguments, argument => primitive.Of(argument(shared)));
            foreach (var (argument, result) in arguments.Zip(results))
                Assert.Equal<double>(primitive.Of(argument(Ring.Of(2, 5))).Coefficients, result.Coefficients);
        }
    }

    [Fact]
    public void Threads_that_share_a_ring_get_their_own_results()
    {
        var ring = Ring.Of(1, 3);
        Parallel.For(0, 50_000, i =>
        {
            var at = i * 1e-4;
            Assert.Equal(Math.Exp(at) / 6, Exp(ring.Variable(0, at)).Coefficient(3), tolerance: 1e-13);
        });
    }

    [Fact]
    public void A_user_s_slope_is_asked_for_on_each_call()
    {
        var x = Ring.Of(1, 2).Variable(0, 0.0);
        var growth = new Growth { Rate = 2 };
        Assert.Equal(2, growth.Of(x).Coefficient(1));
        growth.Rate = 3;
        Assert.Equal(3, growth.Of(x).Coefficient(1));
    }

    private sealed class Growth() : RecurrentPrimitive("growth")
    {
        public int Rate { get; set; }

        protected override T Value<T>(T x) => T.Exp(T.CreateChecked(Rate) * x);

        protected override Slope<T> Slope<T>(Series<T> a, Series<T> y) => new(P: T.CreateChecked(Rate) * y);
    }
}
