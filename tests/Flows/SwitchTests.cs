using Jets.Transforms;
using static Jets.JetMath;
using static Jets.Tests.Flows.Systems;

namespace Jets.Tests.Flows;

public class SwitchTests
{
    /// <summary>Functions of the time with their integrals from 0 to 4.5.</summary>
    public static TheoryData<Func<Expr, Expr>, double> Integrands => new()
    {
        { t => Abs(Sin(Math.PI * t)), 9 / Math.PI },
        { t => Min(t, 1), 4 },
        { t => Max(t * t, t), 0.5 + (4.5 * 4.5 * 4.5 - 1) / 3 },
        { t => Sign(Cos(Math.PI * t)), 0.5 },
        { t => Floor(t), 8 },
        { t => Floor(-t), -12.5 },
        { t => Ceiling(t), 12.5 },
        { t => Floor(Floor(2 * t) / 3), 4.5 },
        { t => Expr.Round(t), 10 },
        { t => Mod(t, 2), 4.125 },
        { t => Mod(-t, 2), 4.875 },
        { t => t % 0.5, 1.125 },
        { t => Mod(t, 0.1), 0.225 },
        { t => Select(Less(t, 2), t, -1), -0.5 },
        { t => Select(t - 1, 1, 1e9), 4.5 },
        { t => t < 1 ? 1 : t < 3 ? 2 : 3, 9.5 },
        { t => t > 1 ? t > 1 ? 2 : 1e9 : t - 1 < 0 ? 1 : 1e9, 8 },
        { t => t > 0 ? 1 : 1e9, 4.5 },
        { t => t == 1 ? 1e9 : 1, 4.5 },
        { t => t > 1 && t < 1 + 1.0 / (1L << 40) ? 1L << 40 : 0, 1 },
        { t => Select(Less(1, t), Sqrt(t - 1), 0), 2 * Math.Pow(3.5, 1.5) / 3 },
        { t => Select(Less(2, t), Abs(Log(t - 1.5)), 0), 3 * Math.Log(3) - 1.5 - Math.Log(2) / 2 },
        { t => Min(t, double.PositiveInfinity), 10.125 },
        { t => new[] { 3, 1, 4, 1, 5 }[(int)t], 11.5 },
    };

    [Theory]
    [MemberData(nameof(Integrands))]
    public void A_switch_in_time_is_exact_both_ways(Func<Expr, Expr> integrand, double integral)
    {
        var system = One((t, y) => integrand(t));
        Near.Equal(integral, system.From(0).Until(4.5).State[0], 1e-12);
        Near.Equal(-integral, system.From(0).StartingAt(4.5).Until(0).State[0], 1e-12);
    }

    [Theory]
    [MemberData(nameof(Integrands))]
    public void A_switch_on_the_state_is_exact(Func<Expr, Expr> integrand, double integral) =>
        Near.Equal(integral, Ode.Create(2, (t, s) => [1, integrand(s[0])]).From(0, 0).Until(4.5).State[1], 1e-12);

    [Fact]
    public void A_model_and_its_copy_with_a_parameter_never_part()
    {
        var twins = Ode.Create(5, 1, (t, s, p) => [s[1], -s[0], s[0] - 0.3 * Sin(s[2]), s[0] - p[0] * Sin(s[3]), s[2] > s[3] ? 1 : 0]);
        Assert.Equal(0, twins.From(1, 0, 0, 0, 0).WithParameters(0.3).Until(50).State[4]);
    }

    [Fact]
    public void A_switch_is_exact_in_double_double() =>
        Near.Equal(5 - 2 * Log((DoubleDouble)2), One((t, x) => x < 1 ? x : 2).From<DoubleDouble>(0.5).Until(2).State[0], 1e-30);

    [Fact]
    public void A_pulse_after_a_late_start_has_its_whole_width() => Near.Equal(
        1e-3, One((t, y) => t - 1e9 > 0.1 && t - 1e9 < 0.101 ? 1 : 0).From(0).StartingAt(1e9).Until(1e9 + 1).State[0], 1e-12);

    [Fact]
    public void A_square_wave_after_a_late_start_has_its_whole_width() => Near.Equal(
        3 * Math.PI - Math.Asin(Math.Sin(1e9)),
        One((t, y) => Sin(t) > 0 ? 1 : 0).From(0).StartingAt(1e9).Until(1e9 + 17).State[0]);

    [Fact]
    public void Two_switches_at_once_both_turn()
    {
        var system = Ode.Create(3, (t, s) => [s[0] < 1 ? 1 : 2, s[1] < 3 ? 3 : 5, s[0] > 1 == s[1] > 3 ? 1 : 1000]);
        Near.Equal([3, 8, 2], system.From(0, 0, 0).Until(2).State, 1e-12);
    }

    [Fact]
    public void A_start_on_a_switch_takes_the_side_that_the_solution_goes_to()
    {
        var spring = Ode.Create(2, (t, s) => [s[1], s[0] < 0 ? -4 * s[0] : -s[0]]);
        Near.Equal(-Math.Sin(2) / 2, spring.From(0, -1).Until(1).State[0]);
        Near.Equal(-Math.Sin(2) / 2, spring.From(0, 1).Until(-1).State[0]);
        Near.Equal(Math.Sin(1), spring.From(0, 1).Until(1).State[0]);
    }

    [Fact]
    public void A_tie_that_lasts_stays_a_tie() =>
        Near.Equal([1, 3], Ode.Create(2, (t, s) => [0, s[0] < Min(s[1], s[0]) ? 0 : 1]).From(1, 1).Until(2).State);

    [Fact]
    public void A_relay_oscillator_keeps_its_period() =>
        Near.Equal([0.5, 0], Ode.Create(2, (t, s) => [s[1], -Sign(s[0])]).From(0.5, 0).Until(400).State, 1e-11);

    [Fact]
    public void A_solution_may_come_to_rest_on_a_switch()
    {
        Near.Equal(1, One((t, x) => x < 1 ? 2 - x : 0).From(0).Until(5).State[0]);
        Near.Equal(1, One((t, x) => x <= 1 ? 2 - x : 0).From(0).Until(5).State[0]);
        Near.Equal(0, One((t, x) => -Sign(x)).From(0.7).Until(5).State[0]);
        Near.Equal(2, One((t, x) => Max(2 - x, 0)).From(0).Until(1000).State[0]);
        Near.Equal(0, One((t, x) => -Sqrt(Max(x, 0))).From(1).Until(5).State[0]);
    }

    [Fact]
    public void A_resting_solution_leaves_when_it_is_pushed() =>
        Near.Equal(2, One((t, x) => x > 0 || t > 3 ? t - 3 : 0).From(1).Until(5).State[0]);

    [Theory]
    [InlineData(0.0)]
    [InlineData(7.0)]
    public void A_Hertz_contact_gives_the_energy_back(double wall)
    {
        Near.Equal(1, Rebound(depth => Pow(Max(depth, 0), 1.5)), 1e-11);
        Near.Equal(1, Rebound(depth => depth > 0 ? Max(0, Pow(depth, 1.5)) : 0), 1e-11);

        double Rebound(Func<Expr, Expr> force) =>
            Ode.Create(2, (t, s) => [s[1], force(wall - s[0])]).From(wall + 0.3, -1).Until(10).State[1];
    }

    [Fact]
    public void A_long_table_is_read_entry_by_entry()
    {
        double[] table = [.. Enumerable.Range(0, 600).Select(n => (double)(n * n % 17))];
        Near.Equal(table.Sum(), One((t, y) => table[(int)t]).From(0).Until(table.Length).State[0]);
    }

    [Fact]
    public void Hundreds_of_switches_are_each_located()
    {
        var system = Ode.Create(300, (t, s) => [.. s.Select(x => Max(x, 1))]);
        double[] starts = [.. Enumerable.Range(0, 300).Select(n => n % 100 / 100.0)];
        Near.Equal([.. starts.Select(x => Math.Exp(1 + x))], system.From(starts).Until(2).State);
    }

    [Fact]
    public void A_branch_on_a_parameter_or_a_captured_variable_is_followed()
    {
        var rate = 1.0;
        var system = Ode.Create(1, 1, (t, s, p) => [p[0] * 10 == 1 ? rate : -rate]).From(0);
        Assert.Equal((1, -1), (system.WithParameters(0.1).Until(1).State[0], system.WithParameters(0.2).Until(1).State[0]));
        rate = 3;
        Assert.Equal(3, system.WithParameters(0.1).Until(1).State[0]);
    }

    [Theory]
    [InlineData(0.0, 1e-16)]
    [InlineData(1000.0, 1e-16)]
    [InlineData(1.0, 1e-6)]
    public void Sliding_is_an_outcome(double level, double tolerance)
    {
        var solution = One((t, x) => x > level ? -1 : 2).From(level + 1).WithTolerance(tolerance).Until(5);
        Assert.Equal(OdeOutcome.Chattering, solution.Outcome);
        Near.Equal(1, solution.Time, 1e-9);
    }

    [Fact]
    public void Sliding_is_an_outcome_from_the_start_on_a_floor_and_under_friction()
    {
        Assert.Equal(OdeOutcome.Chattering, One((t, x) => 0.5 - Sign(x)).From(0).Until(1).Outcome);
        Assert.Equal(OdeOutcome.Chattering, One((t, x) => 2.5 - Floor(x)).From(0).Until(9).Outcome);
        var sticking = Ode.Create(2, (t, s) => [s[1], -s[0] - Sign(s[1])]).From(4.5, 0).Until(20);
        Assert.Equal(OdeOutcome.Chattering, sticking.Outcome);
        Near.Equal([2 * Math.PI, 0.5], [sticking.Time, sticking.LastGoodState[0]], 1e-9);
    }

    [Fact]
    public void Switches_that_accumulate_are_an_outcome() =>
        Assert.Equal(OdeOutcome.Chattering, Ode.Create(2, (t, s) => [s[1], -2 * Sign(s[0]) - Sign(s[1])]).From(1, 0).Until(100).Outcome);

    [Fact]
    public void Switches_that_crowd_without_end_are_an_outcome() =>
        Assert.Equal(OdeOutcome.Chattering, Ode.Create(2, (t, s) => [s[1], -Sign(s[0]) - s[1]]).From(1, 0).Until(1000).Outcome);

    [Theory]
    [InlineData(0.3, 0.7)]
    [InlineData(-0.9, 0.2)]
    [InlineData(0.55, -0.15)]
    [InlineData(-0.1, -0.8)]
    public void A_weir_closes_where_its_head_passes_through_zero(double a, double b)
    {
        // The integral of √sin over half a turn is 4 √π Γ(3/4) / Γ(1/4).
        const double halfTurn = 2.3962804694711844;
        var weir = Ode.Create(3, (t, s) => [s[1], -s[0], Sqrt(Max(a * s[0] + b * s[1], 0))]);
        var run = weir.From(1, 0, 0).Until(20 * Math.PI);
        Assert.Equal(OdeOutcome.Reached, run.Outcome);
        Assert.Equal(10 * halfTurn * Math.Sqrt(double.Hypot(a, b)), run.LastGoodState[2], 1e-11);
    }
}
