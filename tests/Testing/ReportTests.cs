using System.Globalization;
using System.Text.RegularExpressions;
using FsCheck;
using FsCheck.Xunit;
using Jets.Testing;
using Jets.Workloads;

namespace Jets.Tests.Testing;

public partial class ReportTests
{
    private static readonly SmoothFunction Product = Smooth.Function(2, x => x[0] * x[1]);

    [Property(Replay = "(12345,67891)", QuietOnSuccess = true)]
    public Property A_law_runs_under_xunit() => KernelLaws.For(Product).On(1, 2).Gradient((x, g) => (g[0], g[1]) = (x[1], x[0]));

    [Fact]
    public void A_failure_shows_the_shrunk_point_the_partial_both_values_and_their_distance()
    {
        var text = LawRun.Fails(KernelLaws.For(Product).On(1, 2).Gradient((x, g) => (g[0], g[1]) = (x[1], x[0] + Math.ScaleB(1, -36))));
        Assert.Matches(
            @"df/dx\[1\] is wrong.\n  expected  1\n  actual    1.000000000014552\n"
            + @"  distance  65536 ulps, where \d+ are allowed\n  given +x = \[1, 1\]",
            text);
    }

    [Fact]
    public void The_seed_in_a_failure_replays_it()
    {
        var law = KernelLaws.For(Product).On(1, 2).HessianVector((x, v, y) => (y[0], y[1]) = (v[1], x[0] is > 1.61 and < 1.69 ? 0 : v[0]));
        var first = LawRun.Fails(law);
        var seed = Array.ConvertAll(
            [.. Seed().Match(first).Groups.Values.Skip(1)], group => ulong.Parse(group.Value, CultureInfo.InvariantCulture));
        var again = LawRun.Of(law, Config.Quick.WithMaxTest(1).WithReplay(seed[0], seed[1], (int)seed[2])).Text;
        Assert.Matches(@"x = \[1.6\d, 1\]\n +v = \[-?1, 0\]", first);
        Assert.Equal(first[first.IndexOf("Label", StringComparison.Ordinal)..], again[again.IndexOf("Label", StringComparison.Ordinal)..]);
    }

    [Fact]
    public void A_long_point_shrinks_to_the_coordinates_that_matter() => LawRun.Fails(
        KernelLaws.For(Smooth.Function(200, Functions.Rosenbrock)).On(-2, 2).Gradient((x, g) =>
        {
            WorkloadKernels.Rosenbrock(x, [], g);
            g[150] += x[40];
        }),
        "1, 0 (159 times)]");

    [Fact]
    public void An_exception_of_the_kernel_fails_the_law() =>
        LawRun.Fails(KernelLaws.For(Product).On(1, 2).Gradient((_, g) => g[2] = 0), nameof(IndexOutOfRangeException));

    [Fact]
    public void Bad_arguments_are_refused_by_name()
    {
        var (subject, laws) = (KernelLaws.For(Product), KernelLaws.For(Product).On(0, 1));
        Refused("runs from 2 to 1", () => subject.On(2, 1));
        Refused("must be finite", () => subject.On(0, double.PositiveInfinity));
        Refused("must be finite", () => subject.On(double.NaN, 1));
        Refused("lower bounds has length 1", () => subject.On([0], [1]));
        Refused("upper bounds has length 1", () => subject.On([0, 0], [1]));
        Refused("allowance is -1", () => laws.Within(-1));
        Refused("allowance is NaN", () => laws.Within(double.NaN));
        Refused("cannot be negative", () => laws.DirectionalDerivative(-1, (_, _) => 0));
        Refused("17 directions are too many", () => laws.DirectionalDerivative(17, (_, _) => 0));
        Refused("kernel", () => laws.Gradient(null!));

        static void Refused(string cause, Func<object> call) =>
            Assert.Contains(cause, Assert.ThrowsAny<ArgumentException>(call).Message, StringComparison.Ordinal);
    }

    [GeneratedRegex(@"step with \((\d+),(\d+),(\d+)\)")]
    private static partial Regex Seed();
}
