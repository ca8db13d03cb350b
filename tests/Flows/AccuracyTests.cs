using Jets.Transforms;
using Jets.Workloads;
using static Jets.JetMath;
using static Jets.Tests.Flows.Systems;

namespace Jets.Tests.Flows;

[Trait("Category", "Kernels")]
public class AccuracyTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(7)]
    public void Fixed_steps_on_the_kernel_converge_with_its_order(int order)
    {
        var kernel = One((t, y) => y * Cos(t)).Kernel<DoubleDouble>(order);
        Assert.InRange(Math.Log2(Error(128) / Error(256)), order - 0.1, order + 0.1);

        double Error(int steps)
        {
            var (y, terms, h) = (DoubleDouble.One, new DoubleDouble[order + 1], DoubleDouble.One / steps);
            for (var n = 0; n < steps; n++)
            {
                kernel.Fill(n * h, [y], terms);
                y = Ring.Of(1, order).FromCoefficients<DoubleDouble>(terms).Evaluate(h);
            }

            return (double)DoubleDouble.Abs(y - Exp(Sin(DoubleDouble.One)));
        }
    }

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-6)]
    [InlineData(1e-10)]
    [InlineData(1e-14)]
    public void The_error_follows_the_tolerance(double tolerance) =>
        Near.Equal(Math.Exp(Math.Sin(10)), One((t, y) => y * Cos(t)).From(1).WithTolerance(tolerance).Until(10).State[0], 10 * tolerance);

    [Fact]
    public void Double_double_gives_thirty_digits() =>
        Near.Equal(Exp(Sin((DoubleDouble)10)), One((t, y) => y * Cos(t)).From<DoubleDouble>(1).Until(10).State[0], 1e-29);

    [Fact]
    public void An_orbit_keeps_its_energy_and_angular_momentum()
    {
        var s = Problems.Kepler.Create().From(0.4, 0, 0, 2).Until(600).State;
        Near.Equal(-0.5, (s[2] * s[2] + s[3] * s[3]) / 2 - 1 / double.Hypot(s[0], s[1]), 1e-12);
        Near.Equal(0.8, s[0] * s[3] - s[1] * s[2], 1e-12);
    }

    [Fact]
    public void A_right_hand_side_may_be_a_gradient()
    {
        var kepler = Ode.Create(4, (t, s) =>
        {
            var g = Smooth.Function(2, q => Pow(q[0] * q[0] + q[1] * q[1], -0.5)).At(s[0], s[1]).Gradient();
            return [s[2], s[3], g[0], g[1]];
        });
        Near.Equal([0.4, 0, 0, 2], kepler.From(0.4, 0, 0, 2).Until(2 * Math.PI).State, 1e-12);
    }

    [Fact]
    public void Forward_then_backward_returns() =>
        Near.Equal([1, 0], Problems.Pendulum.Create().From(1, 0).Until(50).Resume().Until(0).State, 1e-12);

    [Fact]
    public void The_same_call_gives_the_same_bits()
    {
        var lorenz = Problems.Lorenz.Create();
        double[] first = [.. lorenz.From(1, 1, 1).Until(100).State];
        Assert.Equal(first, lorenz.From(1, 1, 1).Until(100).State);
        Assert.Equal(first, Problems.Lorenz.Create().From(1, 1, 1).Until(100).State);
    }

    [Fact]
    public void The_interpreted_path_agrees_with_the_compiled_one()
    {
        var problem = Problems.Pleiades.Create().From(Problems.Pleiades.Start);
        Near.Equal([.. problem.Interpreted().Until(1).State], problem.Until(1).State, 1e-12);
    }

    [Fact]
    public void A_late_start_loses_nothing()
    {
        const double Start = 1e9;
        Near.Equal([Math.Cos(100), -Math.Sin(100)], Oscillator.From(1, 0).StartingAt(Start).Until(Start + 100).State);
        Near.Equal(Math.Sin(Start + 50) - Math.Sin(Start), One((t, y) => Cos(t)).From(0).StartingAt(Start).Until(Start + 50).State[0]);
    }

    [Fact]
    public void Steps_may_be_shorter_than_the_last_digit_of_the_time()
    {
        var (start, span) = (1e9, Math.ScaleB(1, -23));
        var driven = One((t, y) => 1e9 * Cos(1e9 * (t - start)));
        Near.Equal(Math.Sin(1e9 * span), driven.From(0).StartingAt(start).Until(start + span).State[0], 1e-12);
    }

    [Theory]
    [InlineData(1e-200)]
    [InlineData(1e-20)]
    [InlineData(1e20)]
    [InlineData(1e200)]
    public void No_scale_of_time_or_state_loses_digits(double scale)
    {
        Near.Equal(Math.Cos(20), Ode.Create(2, (t, s) => [s[1] / scale, -s[0] / scale]).From(1, 0).Until(20 * scale).State[0]);
        Near.Equal(scale * Math.Cos(20), Oscillator.From(scale, 0).Until(20).State[0]);
    }

    [Fact]
    public void A_huge_variable_does_not_loosen_the_others() =>
        Near.Equal(Math.Cos(20), Ode.Create(3, (t, s) => [s[1], -s[0], 1]).From(1, 0, 1e15).Until(20).State[0]);

    [Fact]
    public void A_decay_keeps_its_relative_accuracy() => Near.Equal(Math.Exp(-300), One((t, y) => -y).From(1).Until(300).State[0], 1e-12);

    [Fact]
    public void A_decay_runs_on_past_underflow() => Assert.InRange(One((t, y) => -y).From(1).Until(1e4).State[0], -1e-280, 1e-280);

    [Theory]
    [InlineData(24, 0.0)]
    [InlineData(24, 1e-3)]
    [InlineData(60, 0.0)]
    public void Vanishing_coefficients_do_not_fool_the_step(int power, double start)
    {
        Near.Equal(Math.Exp(1.0 / (power + 1)), One((t, y) => Pow(t, power) * y).From(1).StartingAt(start).Until(1).State[0], 1e-12);
        Near.Equal(1.0 / (power + 1), One((t, y) => Pow(t, power)).From(0).StartingAt(start).Until(1).State[0], 1e-12);
    }

    // ∫ sin²⁴ over a period is 2π·C(24, 12)/2²⁴.
    [Fact]
    public void A_slope_that_is_flat_at_both_ends_is_not_missed() =>
        Near.Equal(1 + 2 * Math.PI * 2704156 / (1 << 24), One((t, y) => Pow(Sin(t), 24)).From(1).Until(2 * Math.PI).State[0], 1e-12);

    [Fact]
    public void A_smooth_pulse_far_ahead_is_not_missed() =>
        Near.Equal(1 + Math.Sqrt(Math.PI), One((t, y) => Exp(-(t - 25) * (t - 25))).From(1).Until(1000).State[0], 1e-12);

    public static TheoryData<Func<Expr, Expr>, double> Integrands => new()
    {
        { t => Pow(t, 2.5), 1 / 3.5 },
        { t => Cbrt(t), 0.75 },
        { t => 1e-20 * Sqrt(t), 2e-20 / 3 },
        { t => 1 / Sqrt(t), 2 },
        { t => Log(t), -1 },
        { t => Sin(t) / t, 0.946083070367183 },
        { t => Sqrt(1 - t), 2.0 / 3 },
        { t => Sqrt(1 - t * t), Math.PI / 4 },
        { t => Sqrt(Abs(t - 0.25)), 2 * (0.125 + Math.Pow(0.75, 1.5)) / 3 },
        { t => Sqrt((t - 0.3) * (t - 0.3)), 0.29 },
        { t => Atan2(t - 0.5, -1 + 0 * t) + Math.PI, Math.PI },
    };

    [Theory]
    [MemberData(nameof(Integrands))]
    public void It_steps_off_through_and_onto_points_with_no_series(Func<Expr, Expr> integrand, double integral) =>
        Near.Equal(integral, One((t, y) => integrand(t)).From(0).Until(1).State[0], 1e-11);

    [Fact]
    public void It_steps_off_a_power_of_a_state_at_zero()
    {
        var system = Ode.Create(2, 1, (t, s, p) => [1, Pow(s[0], p[0])]).From(0, 0);
        Near.Equal(Math.Pow(2, 3.5) / 3.5, system.WithParameters(2.5).Until(2).State[1]);
        Near.Equal(8.0 / 3, system.WithParameters(2).Until(2).State[1]);
        Near.Equal(DoubleDouble.One * 2 / 3, One((t, y) => Sqrt(t)).From<DoubleDouble>(0).Until(1).State[0], 1e-28);
    }

    // The slope is v²/12 − v⁴/720 + …, and its rounding, some ε/v, adds up to some ε in each of the steps that close in on 0.
    [Theory]
    [InlineData(1.0)]
    [InlineData(1e3)]
    [InlineData(1e6)]
    public void A_removable_singularity_is_crossed_however_slowly(double slowness)
    {
        var system = Ode.Create(3, (t, s) => [1 / slowness, s[0] / (Exp(s[0]) - 1) - 1 + s[0] / 2, 0]);
        double[][] starts = [.. Enumerable.Range(1, 40).Select(n => new[] { -n / 1e4, 0, 1 })];
        var end = slowness / 100;
        foreach (var solutions in new[] { system.Ensemble(starts).Until(end), [.. starts.Select(start => system.From(start).Until(end))] })
        {
            Assert.All(starts.Zip(solutions), each =>
                Assert.Equal(Integral(each.First[0] + 0.01) - Integral(each.First[0]), each.Second.State[1] / slowness, 1e-12));
        }

        static double Integral(double v) => Math.Pow(v, 3) / 36 - Math.Pow(v, 5) / 3600;
    }

    [Fact]
    public void A_tolerance_below_the_precision_does_no_harm() =>
        Near.Equal(2.0 / 3, One((t, y) => Sqrt(t)).From(0).WithTolerance(1e-40).Until(1).State[0]);

    [Fact]
    public void A_variable_may_stay_where_it_has_no_series() =>
        Near.Equal(
            [Math.Cos(10), -Math.Sin(10), 0], Ode.Create(3, (t, s) => [s[1], Sqrt(s[2]) - s[0], -s[2]]).From(1, 0, 0).Until(10).State);

    [Fact]
    public void A_thousand_coupled_equations_follow_their_mode()
    {
        const int Size = 1000;
        var heat = Ode.Create(Size, (t, s) => [.. s.Select((x, i) => s[(i + 1) % Size] - 2 * x + s[(i + Size - 1) % Size])]);
        double[] mode = [.. Enumerable.Range(0, Size).Select(i => Math.Sin(2 * Math.PI * (i % 10) / 10 + 1))];
        Near.Equal([.. mode.Select(x => x * Math.Exp(2 * (2 * Math.Cos(Math.PI / 5) - 2)))], heat.From(mode).Until(2).State, 1e-12);
    }
}
