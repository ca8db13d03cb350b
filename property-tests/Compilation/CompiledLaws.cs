using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using Jets.Testing;
using Jets.Transforms;

namespace Jets.PropertyTests;

/// <summary>
/// Compiled code fuses and regroups, so it cannot match the interpreted sweeps bit for bit. Like them, it is held to the
/// algebra within the rounding that each entry's conditioning explains.
/// </summary>
[Trait("Category", "Kernels")]
[Properties(Replay = Given.Seed, QuietOnSuccess = true)]
public class CompiledLaws
{
    private const ProgramFeatures Branchless = ProgramFeatures.All & ~ProgramFeatures.Branches;

    /// <summary>Whole vectors of eight lanes, and every remainder.</summary>
    private static readonly int[] Widths = [8, 9, 12, 16, 18, 19, 23, 24, 29, 32, 38, 41];

    [Property(MaxTest = 40)]
    public Property A_function_s_kernels_are_the_algebra_on_every_branch() =>
        Prop.ForAll(Generators.Programs(3, ProgramFeatures.All), program => KernelsHold(program.Function, points: 5));

    [Property(MaxTest = 30)]
    public Property A_map_s_kernels_are_the_algebra_on_every_branch() => Prop.ForAll(Given.Whole(1, 4), outputs =>
        Prop.ForAll(Generators.Programs(3, ProgramFeatures.All, outputs), program => KernelsHold(program.Map, points: 5)));

    [Property(MaxTest = 25)]
    public Property A_wide_function_s_kernels_are_the_algebra() =>
        Wide((n, width) => Prop.ForAll(Generators.Programs(n, Branchless, 1, width), program => KernelsHold(program.Function, points: 2)));

    [Property(MaxTest = 25)]
    public Property A_wide_map_s_kernels_are_the_algebra() =>
        Wide((n, width) => Prop.ForAll(Generators.Programs(n, Branchless, width, width), program => KernelsHold(program.Map, points: 2)));

    // The pairs' nodes fall into a layer for each axis. Where pairs are left out, the bodies' sums differ in length.
    [Theory]
    [InlineData(9, 2, int.MaxValue)]
    [InlineData(13, 3, int.MaxValue)]
    [InlineData(14, 3, 5)]
    [InlineData(11, 4, 7)]
    public void The_kernels_of_a_sum_over_pairs_are_the_algebra(int bodies, int axes, int everyLeftOut)
    {
        var energy = Smooth.Function(bodies * axes, x => (
            from a in Enumerable.Range(0, bodies)
            from b in Enumerable.Range(0, a)
            where (a + 2 * b) % everyLeftOut != 0
            select 1 / Enumerable.Range(0, axes).Select(axis => x[a * axes + axis] - x[b * axes + axis])
                .Aggregate((Expr)1, (sum, gap) => sum + gap * gap)).Aggregate((sum, term) => sum + term));
        Check.One(Config.QuickThrowOnFailure.WithMaxTest(1).WithReplay(1, 1), KernelsHold(energy, points: 2));
    }

    // Nearly every point takes a new path, so the kept variants run out.
    [Property(MaxTest = 6)]
    public Property A_gradient_is_right_on_more_paths_than_are_kept() =>
        Prop.ForAll(Generators.Programs(9, ProgramFeatures.Branches | ProgramFeatures.Division, width: 9), program =>
        {
            var fast = program.Function.Compile();
            return Rounded.Hold(points: 30, KernelLaws.For(program.Function).On(-2, 2).Gradient((x, g) => fast.Gradient(x, g)));
        });

    [Fact]
    public void Wide_programs_reach_every_kind_of_vector_code()
    {
        var graphs = Widths.SelectMany(
            width => Generators.Programs(width, Branchless, 1, width).Generator.Sample(5, new Rnd((ulong)width), 1)
            .Select(program => program.Function.At(new double[width]).Graph)).ToArray();
        var grouped = graphs.Select(graph => Grouping.Of(Simplification.Of(graph, Target.DoubleValues), Grouping.ForValues))
            .OfType<Graph>();
        Assert.InRange(grouped.Count(), graphs.Length / 2, graphs.Length);
        Assert.Superset(
            new HashSet<string> { "Gather", "Total", "Lanes", "Select", "Divide", "exp", "log", "sin", "cos" },
            grouped.SelectMany(graph => graph.EachNode.Select(node => node.Op == Op.Apply ? $"{graph.Table[node.C]}" : $"{node.Op}"))
                .ToHashSet());
    }

    /// <summary>As many variables as lanes, one more as in a chain, or few as in a sum over pairs.</summary>
    internal static Property Wide(Func<int, int, Property> law) => Prop.ForAll(
        (from width in Gen.Elements(Widths) from n in Gen.Elements(width, width, width + 1, 5) select (n, width)).ToArbitrary(),
        shape => law(shape.n, shape.width));

    private static Property KernelsHold(SmoothFunction f, int points)
    {
        var (fast, laws) = (f.Compile(), KernelLaws.For(f).On(-2, 2));
        return Rounded.Hold(
            points,
            laws.Value(fast.Value),
            laws.Gradient((x, g) => fast.Gradient(x, g)),
            laws.HessianVector((x, v, product) => fast.HessianVector(x, v, product)),
            laws.ThirdContraction((x, v, u, result) => fast.ThirdContraction(x, v, u, result)),
            laws.Hessian((x, h) => fast.Hessian(x, h)));
    }

    private static Property KernelsHold(SmoothMap map, int points)
    {
        var (fast, laws) = (map.Compile(), KernelLaws.For(map).On(-2, 2));
        return Rounded.Hold(
            points,
            laws.Value(fast.Value),
            laws.Jacobian(fast.Jacobian),
            laws.JacobianVector(fast.JacobianVector),
            laws.VectorJacobian(fast.VectorJacobian));
    }
}
