using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using Jets.Testing;
using Jets.Transforms;
using static Jets.JetMath;

namespace Jets.PropertyTests;

/// <summary>The steps of a recurrence share their code, and still give its values.</summary>
[Trait("Category", "Kernels")]
[Properties(Replay = Given.Seed, QuietOnSuccess = true)]
public class StretchLaws
{
    private const int Size = 3, Lanes = 19;

    private static readonly Arbitrary<RandomProgram> Steps =
        Generators.Programs(Size, ProgramFeatures.All & ~ProgramFeatures.Branches, outputs: Size);

    // Stretches neither fuse nor reorder, so they match bit for bit.
    [Property(MaxTest = 25)]
    public Property The_stretches_of_a_recurrence_s_sweeps_give_the_values_of_their_graph() =>
        Prop.ForAll(Steps, Given.Whole(0, 2), Given.Whole(0, 1000), (step, directions, seed) =>
        {
            var recorded = Recurrence(step.Map, steps: 400 >> directions, new Random(seed)).At(new double[Size]).Graph;
            var (staged, _, _) = OperatorStaging.Of(recorded, Size, new Operator(OperatorKind.Mixed, directions));
            var graph = Simplification.Of(staged, Target.DoubleValues);
            var kernel = Compiler.ByStretches<double>(graph);
            return kernel is not null && Agrees(kernel, graph, new Random(seed));
        });

    // In lanes, each step is several methods with routines between them. They fuse, and so match to rounding.
    [Property(MaxTest = 5)]
    public Property Methods_that_share_their_code_give_the_values_of_their_graph() => Prop.ForAll(
        Generators.Programs(2, ProgramFeatures.Division | ProgramFeatures.Functions), Given.Whole(0, 1000), (cell, seed) =>
        {
            const int Count = 300;
            var random = new Random(seed);
            var ring = Smooth.Map(Lanes, x => [.. x.Select((own, i) => cell.Function.Of([own, x[(i + 1) % Lanes]]))]);
            var graph = Simplification.Of(Recurrence(ring, Count, random).At(new double[Lanes]).Graph, Target.DoubleValues);
            var lanes = Compiler.Emit<double>(Grouping.Of(graph, Grouping.ForValues)!, Lanes, [1]).Rent();
            double[] point = [.. Enumerable.Range(0, Lanes).Select(_ => random.NextDouble())];
            point.CopyTo(lanes.Inputs);
            lanes.Run();

            // The loss adds terms of about 1.
            return Math.Abs(lanes.Outputs[0] - Evaluation.Outputs<double>(graph, point)[0]) <= 1e-12 * Count;
        });

    /// <summary>Now and then a datum is 0 or 1, and what it would have recorded is left out.</summary>
    private static SmoothFunction Recurrence(SmoothMap step, int steps, Random random) => Smooth.Function(step.Variables, x =>
    {
        var state = x;
        Expr loss = 0;
        for (var t = 0; t < steps; t++)
        {
            var datum = random.Next(50) == 0 ? random.Next(2) : random.NextDouble();
            state = [.. step.Of(state).Zip(state, x).Select(own => Sin(own.First / 64 + own.Second / 2 + datum * own.Third))];
            loss += state[0] * state[1] + state.Sum() + datum;
        }

        return loss;
    });

    /// <summary>One workspace serves several points, so that a value left from the last would show.</summary>
    private static bool Agrees(Kernel<double> kernel, Graph graph, Random random)
    {
        var workspace = kernel.Rent();
        return Enumerable.Range(0, 3).All(_ =>
        {
            double[] inputs = [.. Enumerable.Range(0, graph.Inputs).Select(_ => 2 * random.NextDouble() - 1)];
            inputs.CopyTo(workspace.Inputs);
            workspace.Run();
            return workspace.Outputs.SequenceEqual(Evaluation.Outputs<double>(graph, inputs));
        });
    }
}
