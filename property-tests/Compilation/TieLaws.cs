using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using Jets.Testing;
using Jets.Transforms;

namespace Jets.PropertyTests;

/// <summary>
/// Compiled = interpreted, to the last bit. At small whole numbers a program without division has nothing to round,
/// and it often sits exactly on its kinks and branches, where both must take the same side.
/// </summary>
[Trait("Category", "Kernels")]
[Properties(Replay = Given.Seed, QuietOnSuccess = true)]
public class TieLaws
{
    private const ProgramFeatures Piecewise = ProgramFeatures.Kinks | ProgramFeatures.Branches;

    [Property(MaxTest = 50)]
    public Property Compiled_kernels_take_the_side_that_the_sweeps_take() => KernelsAreSweeps(variables: 3, width: 1, Piecewise);

    [Property(MaxTest = 25)]
    public Property Wide_kernels_take_the_side_that_the_sweeps_take() =>
        CompiledLaws.Wide((n, width) => KernelsAreSweeps(n, width, ProgramFeatures.Kinks));

    [Property]
    public Property Simplification_changes_no_exact_value() => Given.Program(0, 0, (program, x, _) =>
    {
        var here = program.Map.At<Rational>(x);
        return Evaluation.Outputs<Rational>(Simplification.Of(here.Graph, Target.AnyPrecision), x).SequenceEqual(here.Value);
    }, outputs: 3);

    private static Property KernelsAreSweeps(int variables, int width, ProgramFeatures features) => Prop.ForAll(
        Generators.Programs(variables, features, width: width), Generators.Points(6 * variables, -2.4, 2.4), (program, numbers) =>
        {
            double[][] vectors = [.. numbers.Select(number => Math.Round(number)).Chunk(variables)];
            var (f, points) = (program.Function, vectors[3..].Where(x => IsShort(program.Function, x)).ToArray());
            var (fast, result) = (f.Compile(), new double[variables]);
            return points.All(x => f.At(x) is var here
                && fast.Gradient(x, result) == here.Value && result.SequenceEqual(here.Gradient())
                && fast.Contraction(x, vectors.AsSpan(0, 3), result) == here.Value
                    && result.SequenceEqual(here.Along(vectors[..3]).Gradient())
                && fast.Derivatives(x, order: 2).ToDense(2).SequenceEqual(here.Hessian().ToDense(2))).When(points.Length > 0);
        });

    /// <summary>Whether every value has so few bits that the products in a fourth derivative still fit a double.</summary>
    private static bool IsShort(SmoothFunction f, double[] x) =>
        Evaluation.Values<double>(f.At(x).Graph, x).All(value => Math.Abs(value) <= 4096 && double.IsInteger(256 * value));
}
