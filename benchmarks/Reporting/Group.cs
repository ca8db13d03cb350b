namespace Jets.Benchmarks;

/// <summary>Workloads that are judged together: by the geometric mean of their ratios, and by the lowest.</summary>
internal sealed record Group(string Name, string[] Kinds, double MeanToReach, double LowestToReach, Func<IEnumerable<Measurement>> Run)
{
    public static Group[] All { get; } =
    [
        new("ode", ["ode", "ensemble"], 1.3, 0.95, OdeSuite.Run),
        new("ring", ["ring"], 1.5, 0.75, RingSuite.Run),
        new("operators", ["gradient", "hessian-vector", "third-contraction", "hessian"], 10, 4, OperatorSuite.Run),
    ];

    public bool Covers(Measurement measurement) => Kinds.Contains(measurement.Case.Split('/')[0]);
}
