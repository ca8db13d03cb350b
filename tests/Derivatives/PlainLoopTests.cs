using Jets.Tests.Flows;
using Jets.Tests.Written;
using Jets.Transforms;
using Jets.Workloads;
using static Jets.JetMath;

namespace Jets.Tests.Derivatives;

public class PlainLoopTests
{
    // Horner's rule for 1 + x + … + xⁿ, times y. Its derivatives at 1 are whole numbers.
    private static Expr Geometric(Expr[] x, int steps) => Enumerable.Range(0, steps).Aggregate(x[1], (sum, _) => sum * x[0] + x[1]);

    [Fact]
    public void A_recurrence_past_the_limit_of_instructions_is_compiled()
    {
        const int Steps = 250_000;
        var fast = Smooth.Function(2, x => Geometric(x, Steps)).Compile();
        var gradient = new double[2];
        Assert.Equal(Steps + 1, fast.Gradient([1, 1], gradient));
        Assert.Equal([Steps * (Steps + 1.0) / 2, Steps + 1], gradient);
        Assert.False(fast.HasInterpreted);
    }

    [Fact]
    public void A_program_past_that_limit_that_never_repeats_is_interpreted_and_says_so()
    {
        var random = new Random(1);
        int[] choices = [.. Enumerable.Range(0, Compiler.MostInstructions + 1).Select(_ => random.Next(3))];
        var fast = Smooth.Function(2, x => choices.Aggregate(x[0], (y, choice) => choice switch
        {
            0 => y + x[1],
            1 => y - x[1],
            _ => y * x[0],
        })).Compile();
        Assert.Equal(1 + choices.Count(0) - choices.Count(1), fast.Value([1, 1]));
        Assert.True(fast.HasInterpreted);
    }

    [Fact]
    public void Every_operator_of_a_recurrence_is_right_on_any_thread_and_allocates_nothing()
    {
        const double N = 10_000, Slope = N * (N + 1) / 2, Curvature = (N - 1) * N * (N + 1) / 3;
        var fast = Smooth.Function(2, x => Geometric(x, (int)N)).Compile();
        Parallel.For(1, 9, y =>
        {
            double[] product = new double[2], hessian = new double[4];
            fast.HessianVector([1, y], [1, 2], product);
            fast.Hessian([1, y], hessian);
            Assert.Equal([y * Curvature + 2 * Slope, Slope], product);
            Assert.Equal([y * Curvature, Slope, Slope, 0], hessian);
        });
        double[] point = [1, 1], gradient = new double[2];
        Assert.Equal(0, Allocation.Again(() => fast.Gradient(point, gradient)));
    }

    [Fact]
    public void A_grid_stepped_in_lanes_has_the_slopes_of_its_closed_form()
    {
        // A step turns the ring by one cell and adds its number, through functions that cancel.
        const int Cells = 40, Steps = 603;
        var fast = Smooth.Function(Cells, x =>
        {
            var ring = x;
            for (var t = 0; t < Steps; t++)
                ring = [.. Enumerable.Range(1, Cells).Select(next => Log(Exp(ring[next % Cells])) + t % 3 / 1024.0)];
            return Enumerable.Range(0, Cells).Sum(cell => cell * ring[cell] * ring[cell]);
        }).Compile();
        double[] point = [.. Enumerable.Range(0, Cells).Select(cell => cell / 64.0)], gradient = new double[Cells];
        fast.Gradient(point, gradient);
        for (var cell = 0; cell < Cells; cell++)
        {
            var start = (cell + Steps) % Cells;
            Assert.Equal(2 * cell * (point[start] + Steps / 1024.0), gradient[start], 1e-10);
        }
    }

    [Fact]
    public void A_small_and_a_large_constant_that_multiply_nothing_cost_no_second_call()
    {
        var fast = Smooth.Function(3, x => Sqrt(x[0] * x[0] + 1e-18) * Min(x[1], 1e18) + x[2] * x[2]).Compile();
        double[] point = [0.5, 0.7, 0.1], ones = [1, 1, 1], result = new double[3];
        Assert.Equal(0, Allocation.Again(() => fast.ThirdContraction(point, ones, ones, result)));
    }

    [Fact]
    public void The_guards_of_a_long_loop_choose_its_path()
    {
        const int Steps = 10_000;
        var recordings = 0;

        // Each step adds x while the sum is below the bound, and 2x from there on.
        var fast = Smooth.Function(1, x =>
        {
            recordings++;
            return Enumerable.Range(0, Steps).Aggregate(Expr.Zero, (sum, _) => sum + (sum < 6000 ? x[0] : 2 * x[0]));
        }).Compile();
        var gradient = new double[1];
        foreach (var (x, plainSteps) in new[] { (1, 6000), (1.00001, 6000), (2, 3000), (0.5, Steps), (1, 6000) })
        {
            fast.Gradient([x], gradient);
            Assert.Equal(2 * Steps - plainSteps, gradient[0]);
        }

        Assert.Equal(3, recordings);
    }

    [Fact]
    public void A_long_map_that_computes_nothing_is_compiled()
    {
        const int Size = 20_000;
        var fast = Smooth.Map(Size, x => [x[^1], 7, x[0]]).Compile();
        var values = new double[3];
        fast.Value([.. Enumerable.Range(1, Size).Select(i => (double)i)], values);
        Assert.Equal([Size, 7, 1], values);
    }

    [Theory]
    [InlineData("gmm")]
    [InlineData("llsq")]
    [InlineData("logistic")]
    [InlineData("lse")]
    [InlineData("lstm")]
    public void A_workload_has_the_same_gradient_unrolled(string name)
    {
        var (unrolled, looped) = name switch
        {
            "gmm" => (UnrolledModels.Gmm(3, 4, 200), DataModels.Gmm(3, 4, 200)),
            "llsq" => (UnrolledModels.Llsq(128), DataModels.Llsq(128)),
            "logistic" => (UnrolledModels.Logistic(300), DataModels.Logistic(300)),
            "lse" => (UnrolledModels.Lse(5000), DataModels.Lse(5000)),
            _ => (UnrolledModels.Lstm(2, 64), DataModels.Lstm(2, 64)),
        };
        var gradient = new double[unrolled.Point.Length];
        unrolled.Function.Compile().Gradient(unrolled.Point, gradient);
        var expected = looped.Function.At(looped.Point).Gradient();

        // In lse the entry of the largest term is what is left of the sum of all the entries.
        var size = expected.Sum(Math.Abs);
        Assert.All(expected.Zip(gradient), entry => Assert.Equal(entry.First, entry.Second, 1e-13 * size));
    }

    [Fact]
    public void The_constant_entries_of_a_Jacobian_take_no_code()
    {
        const int Size = 1000;
        var map = Smooth.Map(Size + 1, x => [.. Enumerable.Range(0, Size).Select(i => x[i] * x[i] + (2 + i) * x[i + 1])]);
        double[] point = [.. Enumerable.Range(0, Size + 1).Select(i => 0.25 * i)];
        var expected = Enumerable.Range(0, Size).SelectMany(i => new[] { 0.5 * i, 2 + i });
        Assert.Equal(expected, map.Compile().SparseJacobian(point).Values);
        var (staged, _, _) = OperatorStaging.Of(map.At(point).Graph, Size + 1, new Operator(OperatorKind.SparseJacobian));
        Assert.InRange(Grouping.Of(Simplification.Of(staged, Target.DoubleValues), Grouping.ForValues)!.Count, 1, 20);
    }

    [Fact]
    public void Many_constant_outputs_are_written_as_source()
    {
        var map = Smooth.Map(300, x => [.. x.SelectMany((own, i) => new[] { own * own * own, i + 2 })]);
        var file = SourceFile.Named("Cubes").InVectors().Write(map, SourceOperator.Value);
        var values = new double[600];
        new WrittenCode(inVectors: true, file).Method<Fills1>("Cubes", "Value")([.. Enumerable.Range(0, 300).Select(i => 1.0 * i)], values);
        Assert.Equal(Enumerable.Range(0, 300).SelectMany(i => new double[] { i * i * i, i + 2 }), values);
    }

    [Theory]
    [InlineData(Way.Plain)]
    [InlineData(Way.InDoubleDouble)]
    [InlineData(Way.Implicit)]
    public void Many_constant_slopes_are_solved(Way way)
    {
        // Each pair is a′ = i + 2 and b′ = a², from 0.
        var ode = Ode.Create(600, (t, s) => [.. Enumerable.Range(0, 300).SelectMany(i => new[] { i + 2, s[2 * i] * s[2 * i] })]);
        var expected = Enumerable.Range(0, 300).SelectMany(i => new[] { i + 2, (i + 2) * (i + 2) / 3.0 });
        var (_, state) = new Course(ode, new double[600], End: 1).Solve(way);
        Assert.All(expected.Zip(state), entry => Assert.Equal(entry.First, entry.Second, 1e-12 * entry.First));
    }

    [Fact]
    public void Extreme_data_add_no_outputs_to_a_kernel()
    {
        // The powers of a small abscissa fall to the bottom of the range.
        var fit = UnrolledModels.Llsq(64);
        var (_, watch, _) = OperatorStaging.Of(fit.Function.At(fit.Point).Graph, fit.Point.Length, new Operator(OperatorKind.Contraction));
        Assert.InRange(watch.Count, 1, 2);
    }

    [Fact]
    public void An_extreme_datum_in_a_long_sum_is_still_watched()
    {
        // Backward, the slope of the last term passes through 1e-400.
        var f = Smooth.Function(2, x => Enumerable.Range(1, 100).Sum(i => i * 1e-15 * x[0]) + x[1] * 1e200 * 1e200 * 1e-200 * 1e-200);
        var gradient = new double[2];
        f.Compile().Gradient([1, 0], gradient);
        Assert.Equal(5050e-15, gradient[0], 1e-26);
        Assert.Equal(1, gradient[1], 1e-15);
    }
}
