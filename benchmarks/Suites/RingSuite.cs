using static Jets.JetMath;

namespace Jets.Benchmarks;

/// <summary>The workloads of peers/dace_driver.cpp.</summary>
internal static class RingSuite
{
    public static IEnumerable<Measurement> Run() =>
        new[] { (1, 20, true), (2, 10, true), (3, 6, true), (6, 5, true), (6, 10, false), (12, 4, false) }
            .SelectMany(size => Run(Ring.Of(size.Item1, size.Item2), withMaps: size.Item3));

    private static IEnumerable<Measurement> Run(Ring ring, bool withMaps)
    {
        Jet<double> a = Dense(ring, 1), b = Dense(ring, 2), c = a;
        yield return Time("mul", () => c = a * b);
        yield return Time("div", () => c = a / b);
        yield return Time("exp", () => c = Exp(a));
        yield return Time("sin", () => c = Sin(a));
        if (!withMaps)
            yield break;
        var map = JetMap.Of([.. Enumerable.Range(0, ring.Variables).Select(i => ring.Variable(i, 0.0) + (Dense(ring, i + 1) - 1) / 4)]);
        yield return Time("compose", () => c = map.Compose(map)[0]);
        yield return Time("invert", () => c = map.Inverse()[0]);

        Measurement Time(string name, Action call) =>
            Measurement.Of(
                $"ring/{name}/{ring.Variables}x{ring.Order}", call, () => c.Evaluate([.. Enumerable.Repeat(0.25, ring.Variables)]));
    }

    /// <summary>exp Σ xᵢ/(i + shift), from i = 1: no coefficient is zero.</summary>
    private static Jet<double> Dense(Ring ring, double shift) =>
        Exp(Enumerable.Range(0, ring.Variables).Select(i => ring.Variable(i, 0.0) / (i + 1 + shift)).Aggregate((sum, term) => sum + term));
}
