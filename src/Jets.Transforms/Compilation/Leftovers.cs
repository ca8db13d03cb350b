namespace Jets.Transforms;

/// <summary>
/// Each pass over a graph leaves arrays of its length behind. The collector would keep those of all the passes, which for a long graph
/// doubles the memory of the process.
/// </summary>
internal static class Leftovers
{
    /// <summary>Such a graph takes seconds to compile, and hundreds of megabytes, beside which a collection is little.</summary>
    private const int Long = 1 << 21;

    public static void CollectAfter(Graph graph)
    {
        if (graph.Count >= Long)
            GC.Collect();
    }
}
