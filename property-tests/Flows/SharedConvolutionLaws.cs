using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using Jets.Flows;
using Jets.Testing;
using Jets.Transforms;

namespace Jets.PropertyTests;

/// <summary>However its convolutions share their work, a staged recurrence gives the terms of the plain one.</summary>
[Trait("Category", "Kernels")]
[Properties(Replay = Given.Seed, QuietOnSuccess = true)]
public class SharedConvolutionLaws
{
    [Property(MaxTest = 25)]
    public Property Inner_sums_for_several_degrees_are_exact() => Prop.ForAll(Given.Whole(1, 2), Given.Whole(3, 9), (n, order) =>
        Prop.ForAll(Generators.Programs(n + 1, Given.Exact, outputs: n), Generators.Fractions(n + 1), (program, point) =>
        {
            var field = CoefficientLaws.OdeOf(program, n).System.RecordSlopes<Rational>(point);
            var layout = new Layout(n, n, Surfaces: 0, Arguments: 0, order, Alignment: 1);
            Rational[] inputs = [.. point, Rational.One];
            return Evaluation.Outputs<Rational>(TaylorKernels.StageInLanes(field, layout), inputs)
                .SequenceEqual(Evaluation.Outputs<Rational>(TaylorKernels.Stage(field, layout), inputs));
        }));

    // 3·(0.1·7) and (3·0.1)·7 are different doubles.
    [Fact]
    public void Constant_factors_merge_only_in_the_terms_after_the_value()
    {
        var staged = Recorder.Record(2, x => [3 * (0.1 * x[0]), 3 * (0.1 * (x[0] * x[1])), 1e200 * (1e200 * (1e-300 * x[1]))]);
        var merged = Simplification.Of(staged, Target.DoubleValues, mergesFactors: true);
        Assert.Equal([3 * (0.1 * 7), 3 * 0.1 * 7, 1e200 * (1e200 * 1e-300)], Evaluation.Outputs<double>(merged, [7.0, 1]));
    }

    // Each mixture of squares and other products is arranged in its own way.
    [Theory]
    [InlineData(2, 0)]
    [InlineData(0, 3)]
    [InlineData(5, 0)]
    [InlineData(1, 1)]
    [InlineData(1, 4)]
    [InlineData(3, 4)]
    [InlineData(4, 7)]
    public void Squares_and_products_in_lanes_keep_to_their_own_series(int squares, int products)
    {
        var size = squares + products;
        var field = Recorder.Record(size + 1, s => [.. s[..size].Select((x, i) => x * s[i < squares ? i : (i + 1) % size])]);
        var layout = new Layout(size, size, Surfaces: 0, Arguments: 0, Order: 20);
        double[] inputs = [.. Enumerable.Range(0, size).Select(i => 1 + i / 8.0), 0, 1];
        var exact = Evaluation.Outputs<Rational>(TaylorKernels.Stage(field, layout), Array.ConvertAll(inputs, Rational.CreateChecked));

        var kernel = Compiler.Assemble<double>(TaylorKernels.StageSharingLanes(field, layout), 1, [1]).Rent();
        inputs.CopyTo(kernel.Inputs);
        kernel.Run();

        // No term is negative, so nothing cancels.
        foreach (var (expected, actual) in exact.Select(double.CreateChecked).Zip(kernel.Outputs.ToArray()))
            Assert.Equal(expected, actual, tolerance: 1e-14 * expected);
    }
}
