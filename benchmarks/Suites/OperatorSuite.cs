using Jets.Transforms;
using Jets.Workloads;

namespace Jets.Benchmarks;

/// <summary>The compiled operators, and the gradient with its recording.</summary>
internal static class OperatorSuite
{
    /// <summary>Marks a case that records on every call. It is compared with the peers' case of the same name without the mark.</summary>
    public const string Recorded = "recorded-";

    public static IEnumerable<Measurement> Run()
    {
        foreach (var (name, f, x, v, u, w) in Functions.All.Select(load => (load.Name, load.Function, load.Point, load.V, load.U, load.W)))
        {
            var result = new double[x.Length];
            yield return Compiled($"gradient/{name}", f, fast => fast.Gradient(x, result), () => Dot(result, w));
            yield return Compiled($"hessian-vector/{name}", f, fast => fast.HessianVector(x, v, result), () => Dot(result, w));
            yield return Compiled($"third-contraction/{name}", f, fast => fast.ThirdContraction(x, v, u, result), () => Dot(result, w));

            var sparsity = f.Compile().Sparsity(x, order: 2);
            var entries = new double[sparsity.Count];
            yield return Compiled(
                $"hessian/{name}", f, fast => fast.Derivatives(x, order: 2, entries), () => Bilinear(sparsity, entries, v, w));
            yield return Measurement.Of($"{Recorded}gradient/{name}", () => result = f.At(x).Gradient(), () => Dot(result, w));
        }
    }

    private static Measurement Compiled(string name, SmoothFunction f, Action<CompiledFunction> call, Func<double> check)
    {
        call(f.Compile());
        var fast = f.Compile();
        var setup = Measurement.SecondsOf(() => call(fast));
        return Measurement.Of(name, () => call(fast), check, setup);
    }

    private static double Dot(double[] a, double[] b) => a.Zip(b, (x, y) => x * y).Sum();

    private static double Bilinear(Sparsity sparsity, double[] entries, double[] v, double[] w) =>
        entries.Select((h, entry) => sparsity[entry] is [var i, var j] ? h * (i == j ? v[i] * w[i] : v[i] * w[j] + v[j] * w[i]) : 0).Sum();
}
