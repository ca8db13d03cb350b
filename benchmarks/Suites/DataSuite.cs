using Jets.Workloads;

namespace Jets.Benchmarks;

/// <summary>Gradients of models that loop over data, beside the plain C++ value. Each has a process, for its memory.</summary>
internal static class DataSuite
{
    private const string Bundle = "ba-225911";

    private const int Larger = 10;

    /// <summary>Each takes a multiple of its rows. The checks are those of CppAD's gradients.</summary>
    private static readonly Case[] Cases =
    [
        new("gmm-20-25", times => DataModels.Gmm(20, 25, 1000 * times), Trial.Gradient, 505.588029972),
        new("llsq-16392", times => DataModels.Llsq(16392 * times), Trial.Gradient, -10013.4621359),
        new("logistic-100000", times => DataModels.Logistic(100_000 * times), Trial.Gradient, 303.521569150),
        new("kmeans-100-10000-16", times => DataModels.Kmeans(100, 10_000 * times, 16), GradientAndProduct, 400.531374388),
        new("lse-1280000", times => DataModels.Lse(1_280_000 * times), Trial.Gradient, -0.000251910412),
        new("lstm-4-4096", times => DataModels.Lstm(4, 4096 * times), Trial.Gradient, -0.00221350230394),
        new(Bundle, times => DataModels.Bundle(257, 65132, 225911 * times), Jacobian, 2966.44016647),
    ];

    public static int Run(string driver, string[] names, bool withLarger)
    {
        if (!Driver.Exists(driver))
            return 2;
        var ratios = new List<double>();
        Table.Begin("case", "C++ value, ms", "gradient, ms", "ratio", "set-up, s", "memory, MB");
        foreach (var (name, _, _, check) in Cases.Where(known => names.Length == 0 || names.Contains(known.Name)))
        {
            var floor = JsonLine.Parse<Measurement>(Driver.Output(driver, name));
            var ours = InOwnProcess(name, times: 1);
            if (!ours.Agrees(name, check))
                return 1;
            Table.Row(name, 1e3 * floor.Seconds, 1e3 * ours.Seconds, ours.Seconds / floor.Seconds, ours.SetupSeconds, ours.Megabytes);
            if (name != Bundle)
                ratios.Add(ours.Seconds / floor.Seconds);
            if (withLarger && InOwnProcess(name, Larger) is var larger)
                Table.Row($"{Larger} times the rows", "", 1e3 * larger.Seconds, "", larger.SetupSeconds, larger.Megabytes);
        }

        var mean = Math.Exp(ratios.DefaultIfEmpty(1).Average(Math.Log));
        Console.WriteLine($"\nWithout {Bundle}, the geometric mean of the ratios is {Table.Rounded(mean)}.");
        return 0;
    }

    public static void RunOne(string name, int times)
    {
        var known = Cases.Single(known => known.Name == name);
        Console.WriteLine(JsonLine.Of(Trial.Of(known.Create(times), known.Operator)));
    }

    public static double CheckOf(string name) => Cases.Single(known => known.Name == name).Check;

    private static Trial InOwnProcess(string name, int times) => Trial.InOwnProcess("data-case", name, $"{times}");

    private static (Action, IEnumerable<double>) GradientAndProduct(DataModel model)
    {
        var fast = model.Function.Compile();
        var n = model.Point.Length;
        double[] ones = [.. Enumerable.Repeat(1.0, n)], both = new double[2 * n];
        return (() => fast.HessianVector(model.Point, ones, product: both.AsSpan(n), gradient: both.AsSpan(0, n)), both);
    }

    private static (Action, IEnumerable<double>) Jacobian(DataModel model)
    {
        var fast = Smooth.Map(model.Point.Length, model.Body).Compile();
        var sparsity = fast.Sparsity(model.Point);
        var entries = new double[sparsity.Count];
        return (() => fast.SparseJacobian(model.Point, sparsity, entries), Enumerable.Range(0, sparsity.Outputs).SelectMany(Row));

        // A residual does not depend on the other coordinate of the principal point, and the check has a 0 for it.
        double[] Row(int output)
        {
            var held = entries[sparsity.RowStarts[output]..sparsity.RowStarts[output + 1]];
            var missing = 8 - output % 2;
            return [.. held[..missing], 0, .. held[missing..]];
        }
    }

    private sealed record Case(
        string Name, Func<int, DataModel> Create, Func<DataModel, (Action, IEnumerable<double>)> Operator, double Check);
}
