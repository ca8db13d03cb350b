using Jets.Workloads;

namespace Jets.Benchmarks;

/// <summary>What it costs to compile the gradient of a long recording.</summary>
internal static class UnrolledSuite
{
    /// <summary>A workload has the check of its loop over rows. The recurrence's is from its forward sweep in plain doubles.</summary>
    private static readonly Case[] Cases =
    [
        new("gmm-20-25", () => UnrolledModels.Gmm(20, 25, 1000)),
        new("llsq-16392", () => UnrolledModels.Llsq(16392)),
        new("logistic-100000", () => UnrolledModels.Logistic(100_000)),
        new("lse-1280000", () => UnrolledModels.Lse(1_280_000)),
        new("lstm-4-4096", () => UnrolledModels.Lstm(4, 4096)),
        new("recurrence-10000", () => UnrolledModels.Recurrence(10_000), 9885.05999836),
        new("recurrence-100000", () => UnrolledModels.Recurrence(100_000), 98894.2140000),
    ];

    public static int Run(string[] names)
    {
        Table.Begin("case", "nodes", "set-up, s", "µs per node", "memory, MB", "bytes per node", "gradient, ms");
        foreach (var (name, create, check) in Cases.Where(known => names.Length == 0 || names.Contains(known.Name)))
        {
            var ours = Trial.InOwnProcess("unrolled-case", name);
            if (!ours.Agrees(name, check ?? DataSuite.CheckOf(name)))
                return 1;
            var model = create();
            var nodes = model.Function.At(model.Point).Graph.Count;
            Table.Row(
                name, nodes, ours.SetupSeconds, 1e6 * ours.SetupSeconds / nodes, ours.Megabytes, 1e6 * ours.Megabytes / nodes,
                1e3 * ours.Seconds);
        }

        return 0;
    }

    public static void RunOne(string name) =>
        Console.WriteLine(JsonLine.Of(Trial.Of(Cases.Single(known => known.Name == name).Create(), Trial.Gradient)));

    private sealed record Case(string Name, Func<DataModel> Create, double? Check = null);
}
