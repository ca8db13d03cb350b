using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using static Jets.JetMath;

namespace Jets.Examples;

/// <summary>
/// A satellite's radius and speed are uncertain. One run with sensitivities gives a polynomial that carries any number of samples
/// through two orbits. The linear one, as a Kalman filter uses, misses how the cloud bends along the orbit.
/// </summary>
internal static class Uncertainty
{
    public static void Run()
    {
        var orbit = Ode.Create(4, (t, s) =>
        {
            var pull = Pow(s[0] * s[0] + s[1] * s[1], -1.5);
            return [s[2], s[3], -pull * s[0], -pull * s[1]];
        });
        var error = new Normal(0, 0.002, new Random(1));
        double[][] errors = [.. Enumerable.Range(0, 2000).Select(_ => new[] { error.Sample(), error.Sample() })];

        var x = orbit.From(1, 0, 0, 1).WithSensitivities(order: 7, Sensitivity.ToState(0), Sensitivity.ToState(3)).Until(4 * Math.PI)
            .Flow[0];
        double[] byJet = [.. errors.Select(e => x.Evaluate(e))];
        double[] byEnsemble =
            [.. orbit.Ensemble(errors.Select(e => new[] { 1 + e[0], 0, 0, 1 + e[1] })).Until(4 * Math.PI).Select(run => run.State[0])];

        Report.Compare("mean of x, order 7", byJet.Mean(), byEnsemble.Mean(), 1e-7);
        Report.Compare("spread of x, order 7", byJet.StandardDeviation(), byEnsemble.StandardDeviation(), 1e-5);
        Report.Line("spread of x, order 1", $"{errors.Select(e => x.Project(1).Evaluate(e)).StandardDeviation():G15}");
    }
}
