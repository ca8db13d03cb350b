namespace Jets.Testing;

/// <summary>Finds the surfaces where a recording has a kink, a jump or a branch, and where one of its values is zero.</summary>
/// <param name="graph">The recording. It is evaluated past its guards too, since that is where they change.</param>
internal sealed class KinkSearch(Graph graph)
{
    private const int Bisections = 64;

    /// <summary>Which side of a surface the values of the nodes are on.</summary>
    private delegate double Side(double[] values);

    /// <summary>A point where the segment crosses one of them, if it does. Kinks come first, two times in three.</summary>
    public double[]? Crossing(double[] from, double[] to, ref Draws draws)
    {
        var (start, end) = (ValuesAt(from), ValuesAt(to));
        var crossed = draws.Below(3) > 0 ? Kinks().Where(Changes).ToList() : [];
        if (crossed.Count == 0)
            crossed = [.. Zeros().Where(Changes)];
        if (crossed.Count == 0)
            return null;

        // A floor has many jumps, and each should get its turn.
        var side = crossed[draws.Below(crossed.Count)];
        var (lower, upper) = (Math.Min(side(start), side(end)), Math.Max(side(start), side(end)));
        var level = lower + (upper - lower) * draws.Fraction();
        for (var i = 0; i < Bisections; i++)
        {
            double[] middle = [.. from.Zip(to, (a, b) => a / 2 + b / 2)];
            if (side(ValuesAt(middle)) > level == side(start) > level)
                from = middle;
            else
                to = middle;
        }

        return to;

        bool Changes(Side side) => Math.Abs(side(start) - side(end)) > 0;
    }

    private static Side Below(int a, int b) => values => values[a] < values[b] ? 1 : 0;

    private static Side Negative(int n) => values => values[n] < 0 ? 1 : 0;

    private IEnumerable<Side> Kinks() => graph.EachNode
        .Select(node => node.Op switch
        {
            Op.Less => Below(node.A, node.B),
            Op.Abs or Op.Select => Negative(node.A),
            Op.Floor => values => Math.Floor(values[node.A]),
            Op.Mod => values => Math.Floor(values[node.A] / values[node.B]),
            _ => null,
        })
        .OfType<Side>()
        .Concat(graph.Guards.Select(guard => Below(guard.Left, guard.Right)));

    private IEnumerable<Side> Zeros() => Enumerable.Range(0, graph.Count).Select(Negative);

    private double[] ValuesAt(double[] point) => Evaluation.Values<double>(graph, point);
}
