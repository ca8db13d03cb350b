using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using Jets.Testing;
using Jets.Transforms;
using static Jets.JetMath;

namespace Jets.PropertyTests;

/// <summary>Stretches neither fuse nor reorder, so they match the graph's values bit for bit.</summary>
[Trait("Category", "Kernels")]
[Properties(Replay = Given.Seed, QuietOnSuccess = true)]
public class StretchLaws
{
    private const int Size = 3;

    private static readonly Arbitrary<RandomProgram> Steps =
        Generators.Programs(Size, ProgramFeatures.All & ~ProgramFeatures.Branches, outputs: Size);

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

    /// <summary>Now and then a datum is 0 or 1, and what it would have recorded is left out.</summary>
    private static SmoothFunction Recurrence(SmoothMap step, int steps, Random random) => Smooth.Function(Size, x =>
    {
        var state = x;
        Expr loss = 0;
        for (var t = 0; t < steps; t++)
        {
            var datum = random.Next(50) == 0 ? random.Next(2) : random.NextDouble();
            state = [.. step.Of(state).Zip(state, x).Select(own => Sin(own.First + own.Second / 2 + datum * own.Third))];
            loss += state[0] * state[1] + state[2] + datum;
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
