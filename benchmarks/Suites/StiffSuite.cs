using static Jets.JetMath;

namespace Jets.Benchmarks;

/// <summary>y′ = λ(cos t − y) has a solution close to cos t whatever λ is, so any growth in the work is stiffness alone.</summary>
internal static class StiffSuite
{
    public static void Run()
    {
        Table.Begin("λ", "steps", "ms", "error");
        var system = Ode.Create(1, 1, (t, s, p) => [p[0] * (Cos(t) - s[0])]);
        foreach (var rate in new[] { 1, 1e2, 1e4, 1e6 })
        {
            var problem = system.From(1).WithParameters(rate);
            var solution = problem.Until(10);
            var error =
                Math.Abs(solution.State[0] - (rate * rate * Math.Cos(10) + rate * Math.Sin(10) + Math.Exp(-10 * rate)) / (1 + rate * rate));
            Table.Row(rate, solution.StepCount, 1e3 * Measurement.MedianSeconds(() => problem.Until(10)), $"{error:0e0}");
        }
    }
}
