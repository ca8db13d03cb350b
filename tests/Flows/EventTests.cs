using static Jets.JetMath;
using static Jets.Tests.Flows.Systems;

namespace Jets.Tests.Flows;

public class EventTests
{
    private static readonly OdeEvent AtRest = OdeEvent.When((t, s) => s[0]);

    [Fact]
    public void Each_crossing_fires_once() => Near.Equal(
        [.. Enumerable.Range(0, 318).Select(n => (n + 0.5) * Math.PI)], Oscillator.WithEvent(AtRest).From(1, 0).Until(1000).Times());

    [Theory]
    [InlineData(1e-4)]
    [InlineData(1e-9)]
    public void Each_crossing_fires_once_at_a_loose_tolerance(double tolerance) => Assert.Equal(
        318, Oscillator.WithEvent(OdeEvent.When((t, s) => Sin(s[0]))).From(1, 0).WithTolerance(tolerance).Until(1000).Events.Count);

    [Fact]
    public void A_close_pair_within_one_step_is_found()
    {
        var half = Math.Acos(1 - 1e-10);
        var solution = Oscillator.WithEvent(OdeEvent.When((t, s) => s[0] - (1 - 1e-10))).From(0, 1).Until(3);
        Near.Equal([Math.PI / 2 - half, Math.PI / 2 + half], solution.Times(), 1e-10);
        Assert.Equal([true, false], solution.Events.Select(crossing => crossing.IsRising));
    }

    [Fact]
    public void A_flat_root_is_placed_exactly_and_a_touch_is_no_crossing()
    {
        Near.Equal([0.7], Crossings(3), 1e-12);
        Near.Equal([0.7], Crossings(7), 1e-12);
        Assert.Empty(Crossings(2));

        static IEnumerable<double> Crossings(int power) =>
            One((t, y) => 1).WithEvent(OdeEvent.When((t, s) => Pow(s[0], power))).From(-0.7).Until(2).Times();
    }

    [Fact]
    public void A_condition_faster_than_the_solution_shortens_the_steps() => Near.Equal(
        [.. Enumerable.Range(1, 31).Select(n => n * Math.PI / 100)],
        One((t, y) => 0).WithEvent(OdeEvent.When((t, s) => Sin(100 * t))).From(1).Until(1).Times());

    [Fact]
    public void A_condition_whose_coefficients_vanish_is_not_missed() =>
        Near.Equal(
            [Math.Pow(0.5, 1.0 / 30)], One((t, y) => 0).WithEvent(OdeEvent.When((t, s) => Pow(t, 30) - 0.5)).From(1).Until(9).Times());

    [Fact]
    public void Direction_is_that_of_increasing_time_in_either_run()
    {
        var falling = Oscillator.WithEvent(AtRest.Falling()).From(1, 0);
        Near.Equal([0.5 * Math.PI, 2.5 * Math.PI], falling.Until(10).Times());
        Near.Equal([-1.5 * Math.PI, -3.5 * Math.PI], falling.Until(-12).Times());
        Near.Equal([1.5 * Math.PI], Oscillator.WithEvent(AtRest.Rising()).From(1, 0).Until(10).Times());
    }

    [Theory]
    [InlineData(1e-100)]
    [InlineData(1e-12)]
    [InlineData(1e12)]
    public void Events_work_at_any_time_scale(double scale) => Near.Equal(
        [0.5 * Math.PI * scale, 1.5 * Math.PI * scale],
        Ode.Create(2, (t, s) => [s[1] / scale, -s[0] / scale]).WithEvent(AtRest).From(1, 0).Until(5 * scale).Times());

    [Fact]
    public void A_late_start_keeps_the_bounces_exact()
    {
        var (early, late) = (Ball(0.9).From(1, 0).Until(4), Ball(0.9).From(1, 0).StartingAt(1e9).Until(1e9 + 4));
        Near.Equal([.. early.State], late.State, 1e-12);
    }

    [Fact]
    public void Events_are_found_to_thirty_digits() =>
        Near.Equal(DoubleDouble.Pi / 2, Oscillator.WithEvent(AtRest.Stop()).From<DoubleDouble>(1, 0).Until(9).Time, 1e-30);

    [Fact]
    public void A_zero_at_the_start_is_no_crossing_and_one_at_the_end_is()
    {
        Near.Equal([Math.PI], Oscillator.WithEvent(AtRest).From(0, 1).Until(4).Times());
        Near.Equal([1], Oscillator.WithEvent(OdeEvent.When((t, s) => t - 1)).From(0, 1).Until(1).Times());
    }

    [Fact]
    public void Resuming_from_a_stop_goes_on_to_the_next()
    {
        var solution = Oscillator.WithEvent(AtRest.Stop()).From(1, 0).Until(1e300);
        for (var n = 0; n < 50; n++, solution = solution.Resume().Until(1e300))
        {
            Assert.Equal(OdeOutcome.Stopped, solution.Outcome);
            Near.Equal((n + 0.5) * Math.PI, solution.Time);
        }
    }

    [Fact]
    public void Turning_round_at_a_stop_does_not_fire_it_again()
    {
        var falling = Fall.WithEvent(OdeEvent.When((t, s) => s[0]).Stop());
        foreach (var height in Enumerable.Range(1, 100).Select(n => n / 10.0))
        {
            var back = falling.From(height, 0).Until(10).Resume().Until(0);
            Assert.Equal(OdeOutcome.Reached, back.Outcome);
            Near.Equal([height, 0], back.State);
        }
    }

    [Fact]
    public void A_run_that_failed_cannot_be_resumed() =>
        Refusal.Says<InvalidOperationException>("failed with Chattering", () => Ball(0.5).From(1, 0).Until(2).Resume());

    [Fact]
    public void A_crossing_prints_its_event_and_time() => Assert.Equal(
        "noon rises at t = 12", $"{Fall.WithEvent(OdeEvent.When((t, s) => t - 12).Named("noon")).From(0, 0).Until(13).Events[0]}");

    [Fact]
    public void A_run_cut_at_its_crossings_fires_each_once()
    {
        var (problem, count) = (Oscillator.WithEvent(AtRest).From(1, 0), 0);
        foreach (var end in Enumerable.Range(0, 40).Select(n => (n + 0.5) * Math.PI).Append(40 * Math.PI))
        {
            var solution = problem.Until(end);
            (problem, count) = (solution.Resume(), count + solution.Events.Count);
        }

        Assert.Equal(40, count);
    }

    [Fact]
    public void Events_at_one_instant_all_fire_and_change_in_order()
    {
        var atOne = OdeEvent.When((t, s) => t - 1);
        var solution = One((t, y) => 0)
            .WithEvent(atOne.Stop().Named("stop")).WithEvent(atOne.Change((t, s) => [s[0] + 1]).Named("add"))
            .WithEvent(OdeEvent.When((t, s) => t * t - 1).Change((t, s) => [10 * s[0]]).Named("scale")).From(1).Until(2);
        Assert.Equal(["stop", "add", "scale"], solution.Events.Select(crossing => crossing.Event.Name));
        Assert.Equal((OdeOutcome.Stopped, 20, 1), (solution.Outcome, solution.State[0], solution.Events[2].State[0]));
    }

    [Fact]
    public void A_reset_fires_in_each_period_and_is_no_crossing_itself()
    {
        var solution = One((t, v) => 2 - v)
            .WithEvent(OdeEvent.When((t, s) => s[0] - 1).Change((t, s) => [0]).Silently()).WithEvent(OdeEvent.When((t, s) => s[0] - 0.5))
            .From(0).Until(2);
        Near.Equal([.. Enumerable.Range(0, 3).Select(n => n * Math.Log(2) + Math.Log(4.0 / 3))], solution.Times());
    }

    [Fact]
    public void A_change_sets_off_another_that_it_carries_across()
    {
        var solution = Ode.Create(2, (t, s) => [1, 0])
            .WithEvent(OdeEvent.When((t, s) => s[0] - 1).Rising().Change((t, s) => [0, s[1] + 0.6]))
            .WithEvent(OdeEvent.When((t, s) => s[1] - 1).Rising().Change((t, s) => [s[0], 0])).From(0, 0).Until(2.5);
        Near.Equal([1, 2, 2], solution.Times());
        Near.Equal([0.5, 0], solution.State);
    }

    [Fact]
    public void A_condition_may_jump_across_zero_at_a_switch() => Near.Equal(
        [1, 2, 3], One((t, y) => 1).WithEvent(OdeEvent.When((t, s) => Mod(t, 1) - 0.5).Falling()).From(0).Until(3.2).Times());

    [Fact]
    public void An_event_that_only_counts_lets_the_solution_through() => Near.Equal(
        [Math.Cos(20), -Math.Sin(20), 6],
        Ode.Create(3, (t, s) => [s[1], -s[0], 0]).WithEvent(AtRest.Change((t, s) => [s[0], s[1], s[2] + 1])).From(1, 0, 0).Until(20).State);

    [Fact]
    public void A_ball_thrown_into_the_floor_bounces_at_once() =>
        Near.Equal([0.1 - Gravity * 0.005, 1 - Gravity * 0.1], Ball(0.5).From(0, -2).Until(0.1).State);

    [Theory]
    [InlineData(0.0, 0.0)]
    [InlineData(1e-9, 0.0)]
    [InlineData(0.1, 5.0)]
    [InlineData(0.9, -1e6)]
    [InlineData(0.999, 0.0)]
    public void No_ball_goes_through_the_floor(double restitution, double floor)
    {
        var solution = Ball(restitution, floor).From(floor + 1, 0).Until(1e4);
        Assert.Equal(OdeOutcome.Chattering, solution.Outcome);
        Near.Equal(Math.Sqrt(2 / Gravity) * (1 + restitution) / (1 - restitution), solution.Time, floor == 0 ? 1e-10 : 1e-4);
        Near.Equal(floor, solution.LastGoodState[0], 1e-12);
    }

    [Fact]
    public void A_ball_that_rests_on_the_floor_does_not_sink()
    {
        var solution = Ball(0.5).From(0, 0).Until(1);
        Assert.Equal((OdeOutcome.Chattering, 0), (solution.Outcome, solution.Time));
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.3)]
    [InlineData(0.8)]
    public void No_ball_goes_through_a_floor_that_moves(double restitution)
    {
        var solution = Fall
            .WithEvent(OdeEvent.When((t, s) => s[0] - Sin(t)).Falling().Change((t, s) => [s[0], Cos(t) - restitution * (s[1] - Cos(t))]))
            .From(1, 0).Until(100);
        Assert.Equal(OdeOutcome.Chattering, solution.Outcome);
        Near.Equal(Math.Sin(solution.Time), solution.LastGoodState[0], 1e-9);
    }
}
