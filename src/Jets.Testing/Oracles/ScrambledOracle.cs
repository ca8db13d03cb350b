namespace Jets.Testing;

/// <summary>
/// The algebra with right values but large errors in all derivatives, so that nothing cancels. An entry then moves by
/// about the size of its terms when they are multiplied out, as a reverse sweep or a full array of partials has them.
/// Small errors miss that where two factors cancel at once, as in (p − q)².
/// </summary>
internal sealed class ScrambledOracle(Trace<DoubleDouble> trace, int run) : DisturbedOracle(trace, run)
{
    /// <summary>The errors compound along a path, and this keeps their total near 1.</summary>
    private readonly double _amplitude = Math.Min(1, 2 / Math.Sqrt(Depth(trace.Graph)));

    protected override Jet<DoubleDouble> Read(Jet<DoubleDouble> jet) => jet.Map(x => Disturb(x, _amplitude)).WithValue(jet.Value);

    private static int Depth(Graph graph)
    {
        var depths = new int[graph.Count];
        for (var n = 0; n < depths.Length; n++)
        {
            foreach (var operand in graph.Nodes[n].Operands)
                depths[n] = Math.Max(depths[n], depths[operand] + 1);
        }

        return graph.Outputs.Max(output => depths[output]);
    }
}
