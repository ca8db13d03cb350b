namespace Jets.Examples;

/// <summary>
/// Van der Pol's limit cycle, by Newton's method on the return map. A run that an event stops gives that map's jet:
/// its value is the next amplitude, and its slope the multiplier that decides stability.
/// </summary>
internal static class PeriodicOrbit
{
    public static void Run()
    {
        // The third state integrates the divergence, whose exponential is the multiplier by Liouville's formula.
        var oscillator = Ode.Create(3, (t, s) => [s[1], (1 - s[0] * s[0]) * s[1] - s[0], 1 - s[0] * s[0]])
            .WithEvent(OdeEvent.When((t, s) => s[1]).Falling().Stop());

        var amplitude = 1.0;
        for (var i = 0; i < 5; i++)
        {
            var next = Lap(amplitude).Flow[0];
            amplitude -= (next.Value - amplitude) / (next.Derivative(1) - 1);
        }

        var cycle = Lap(amplitude);
        var multiplier = cycle.Flow[0].Derivative(1);
        Report.Compare("amplitude", amplitude, 2.00861986087484313650940188, 1e-14);
        Report.Compare("period", cycle.Time, 6.6632868593231301896996820305, 1e-14);
        Report.Compare("multiplier", multiplier, Math.Exp(cycle.State[2]), 1e-11);
        Report.Line("the cycle is", Math.Abs(multiplier) < 1 ? "stable" : "unstable");

        Solution<double> Lap(double x) => oscillator.From(x, 0, 0).WithSensitivities(order: 1, Sensitivity.ToState(0)).Until(100);
    }
}
