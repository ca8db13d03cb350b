using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using Jets.Testing;
using Jets.Transforms;
using static Jets.JetMath;

namespace Jets.PropertyTests;

/// <summary>
/// Laws of the flows of random fields. A field is squashed to stay below 1, so that its solutions exist, and is as smooth as its program.
/// Where a run slides along a switch it has no flow, and is set aside. Some hundred steps of rounding, amplified, stay within 1e-10.
/// </summary>
[Trait("Category", "Kernels")]
[Properties(Replay = Given.Seed, QuietOnSuccess = true, MaxTest = 20)]
public class FlowLaws
{
    private const ProgramFeatures Smooth = ProgramFeatures.Division;
    private const ProgramFeatures Switching = ProgramFeatures.Kinks | ProgramFeatures.Branches;

    [Property]
    public Property The_flow_obeys_the_group_law_through_switches() => Flows(Switching, 2, (ode, start) =>
    {
        var (whole, first) = (Solve(ode.From(start), 0.5), Solve(ode.From(start), 0.1875));
        return Agree(whole, Solve(ode.From([.. first.LastGoodState]).StartingAt(0.1875), 0.5), first);
    });

    [Property]
    public Property Forward_then_backward_returns() =>
        Flows(Smooth, 2, (ode, start) => Agree(ode.From(start).Until(0), Solve(Solve(ode.From(start), 0.25).Resume(), 0)));

    [Property]
    public Property Double_is_double_double_rounded() => Flows(Switching, 2, (ode, start) =>
    {
        var (plain, fine) =
            (Solve(ode.From(start), 0.5), ode.From<DoubleDouble>([.. start]).WithTolerance(1e-20).WithStepLimit(2000).Until(0.5));
        return Near(plain.LastGoodState, fine.LastGoodState.Select(x => (double)x)).When(plain.Succeeded && fine.Succeeded);
    });

    [Property]
    public Property A_lane_of_an_ensemble_is_a_single_run() => Flows(ProgramFeatures.Kinks, 3, (ode, start) =>
        Agree(Solve(ode.From(start).Interpreted(), 0.5), ode.Ensemble([[0, 0, 0], start]).WithStepLimit(2000).Until(0.5)[1]));

    [Property(MaxTest = 10)]
    public Property Grouping_a_wide_system_keeps_its_solution() => Flows(ProgramFeatures.Kinks, 12, (ode, start) =>
        Agree(Solve(ode.From(start).Interpreted(), 0.125), Solve(ode.From(start), 0.125)));

    private static Property Flows(ProgramFeatures features, int size, Func<Ode, double[], Property> law) => Prop.ForAll(
        Generators.Programs(size + 1, features, outputs: size, width: size > 3 ? size : 1),
        Generators.Points(size, -1, 1),
        (program, start) => law(Ode.Create(size, (t, s) => Array.ConvertAll(program.Map.Of([.. s, t]), Squashed)), start));

    private static Expr Squashed(Expr x) => x / Sqrt(1 + x * x);

    private static Solution<double> Solve(InitialValueProblem<double> problem, double end) => problem.WithStepLimit(2000).Until(end);

    private static Property Agree(params Solution<double>[] runs) =>
        Near(runs[0].LastGoodState, runs[1].LastGoodState).When(Array.TrueForAll(runs, run => run.Succeeded));

    private static bool Near(IEnumerable<double> a, IEnumerable<double> b) =>
        a.Zip(b).All(pair => Math.Abs(pair.First - pair.Second) < 1e-10);
}
