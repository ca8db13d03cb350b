using Jets.Workloads;
using static Jets.JetMath;
using static Jets.Tests.Flows.Systems;

namespace Jets.Tests.Flows;

/// <summary>Each expected jet is the closed form of the solution, evaluated in the algebra.</summary>
public class SensitivityTests
{
    private static readonly Ring Plane = Ring.Of(2, 4);

    [Fact]
    public void The_flow_is_the_jet_of_the_solution()
    {
        var flow = One((t, y) => y * y).From(0.5).WithSensitivities(25).Until(1).Flow;
        var start = Ring.Of(1, 25).Variable(0, 0.5);
        Agree(start / (1 - start), flow[0]);
        Assert.Equal(0.5, Assert.Single(flow.Source));
    }

    [Fact]
    public void The_flows_obey_the_group_law()
    {
        var problem = Problems.Pendulum.Create().From(1, 0).WithSensitivities(4);
        var (first, whole) = (problem.Until(1), problem.Until(2.5).Flow);
        var composed = Problems.Pendulum.Create().From([.. first.State]).WithSensitivities(4).Until(1.5).Flow.Compose(first.Flow);
        foreach (var i in new[] { 0, 1 })
        {
            Agree(whole[i], composed[i]);
            Agree(whole[i], first.Resume().Until(2.5).Flow[i]);
        }
    }

    [Fact]
    public void Step_control_covers_derivatives_of_a_solution_that_rests()
    {
        var flow = Ode.Create(2, (t, s) => [s[1], -100 * Sin(s[0])]).From(0, 0).WithSensitivities(1).Until(10).Flow;
        Near.Equal([Math.Cos(100), Math.Sin(100) / 10], flow[0].Coefficients[1..], 1e-12);
    }

    [Fact]
    public void Sensitivities_are_right_through_a_switch_that_a_parameter_moves()
    {
        var (x, level) = (Plane.Variable(0, 0.5), Plane.Variable(1, 1.0));
        var flow = Ode.Create(1, 1, (t, s, p) => [s[0] < p[0] ? s[0] : 2]).From(0.5).WithParameters(1)
            .WithSensitivities(4, Sensitivity.ToState(0), Sensitivity.ToParameter(0)).Until(2).Flow;
        Agree(level + 2 * (2 - Log(level / x)), flow[0]);
    }

    [Fact]
    public void Sensitivities_are_right_through_a_switch_in_time_and_a_floor()
    {
        var (y, when) = (Plane.Variable(0, 1.5), Plane.Variable(1, 0.7));
        Agree(y * Exp(when - (2 - when)), Flow((t, s, p) => [t < p[0] ? s[0] : -s[0]], 2));
        Agree(3 + 3 * (1.1 - (2 - y) - 0.5), Flow((t, s, p) => [Floor(s[0])], 1.1));

        static Jet<double> Flow(Func<Transforms.Expr, Transforms.Expr[], Transforms.Expr[], Transforms.Expr[]> field, double end) =>
            Ode.Create(1, 1, field).From(1.5).WithParameters(0.7).WithSensitivities(4, Sensitivity.ToState(0), Sensitivity.ToParameter(0))
                .Until(end).Flow[0];
    }

    [Fact]
    public void Two_switches_at_once_each_have_their_own_delay()
    {
        var flow = Ode.Create(2, (t, s) => [s[0] < 1 ? s[0] : 2, s[1] < 1 ? s[1] : 5]).From(0.5, 0.5).WithSensitivities(4).Until(2).Flow;
        Agree(1 + 2 * (2 + Log(Plane.Variable(0, 0.5))), flow[0]);
        Agree(1 + 5 * (2 + Log(Plane.Variable(1, 0.5))), flow[1]);
    }

    [Fact]
    public void Sensitivities_are_right_through_bounces()
    {
        var (height, r) = (Plane.Variable(0, 1.0), Plane.Variable(1, 0.5));
        var flow = Ode.Create(2, 1, (t, s, p) => [s[1], -Gravity])
            .WithEvent(OdeEvent.When((t, s) => s[0]).Falling().Change((t, s, p) => [s[0], -p[0] * s[1]]))
            .From(1, 0).WithParameters(0.5).WithSensitivities(4, Sensitivity.ToState(0), Sensitivity.ToParameter(0)).Until(1).Flow;
        var fall = Sqrt(2 * height / Gravity);
        var (flight, speed) = (1 - fall * (1 + 2 * r), r * r * Gravity * fall);
        Agree(speed * flight - Gravity / 2 * flight * flight, flow[0]);
        Agree(speed - Gravity * flight, flow[1]);
    }

    [Fact]
    public void A_stop_gives_the_jet_of_the_return_map_and_resuming_that_of_the_flow()
    {
        var (x, v) = (Plane.Variable(0, 1.0), Plane.Variable(1, 0.5));
        var stopped = Oscillator.WithEvent(OdeEvent.When((t, s) => s[0]).Stop()).From(1, 0.5).WithSensitivities(4).Until(9);
        Agree(-Hypot(x, v), stopped.Flow[1]);
        Agree(x * Math.Cos(3) + v * Math.Sin(3), stopped.Resume().Until(3).Flow[0]);
    }

    [Fact]
    public void A_solution_that_saturates_forgets_its_start() =>
        Near.Equal([1, 0, 0], One((t, x) => x < 1 ? x : 0).From(0.5).WithSensitivities(2).Until(3).Flow[0].Coefficients);

    [Fact]
    public void Sensitivities_work_backward_and_in_double_double()
    {
        var flow = One((t, y) => y > 1 ? 2 : y).From<DoubleDouble>(3).WithSensitivities(2).Until(-2).Flow[0];
        Near.Equal(Exp((DoubleDouble)(-1)) / 4, flow.Derivative(2), 1e-28);
    }

    private static void Agree(Jet<double> expected, Jet<double> actual)
    {
        var scale = expected.Coefficients.Max(Math.Abs);
        Assert.All(expected.Coefficients.Zip(actual.Coefficients), pair => Assert.Equal(pair.First, pair.Second, 1e-12 * scale));
    }
}
