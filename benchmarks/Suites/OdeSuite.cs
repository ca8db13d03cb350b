using Jets.Workloads;

namespace Jets.Benchmarks;

/// <summary>
/// The workloads of peers/heyoka_driver.cpp. Set-up is a first short run of a new system, in a process that has done one before.
/// </summary>
internal static class OdeSuite
{
    public static IEnumerable<Measurement> Run()
    {
        foreach (var (name, create, start, end) in Problems.All)
        {
            var (ode, first) = (create(), 0.0);
            var setup = Measurement.WarmSeconds(() => create().From(start).Until(1e-3));
            yield return Measurement.Of($"ode/{name}", () => first = ode.From(start).Until(end).State[0], () => first, setup);
        }

        yield return Ensemble(Problems.Pendulum);
        yield return Ensemble(Problems.Kepler);
    }

    private static Measurement Ensemble(Problem problem)
    {
        var (ode, starts, sum) = (problem.Create(), problem.Starts, 0.0);
        var setup = Measurement.WarmSeconds(() => problem.Create().Ensemble(starts).WithThreads(1).Until(1e-3));
        return Measurement.Of(
            $"ensemble/{problem.Name}",
            () => sum = ode.Ensemble(starts).WithThreads(1).Until(problem.End).Sum(solution => solution.State[0]),
            () => sum,
            setup);
    }
}
