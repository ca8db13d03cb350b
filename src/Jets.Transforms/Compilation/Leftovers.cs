namespace Jets.Transforms;

/// <summary>
/// Each pass over a graph leaves arrays of its length behind. The collector would keep those of all the passes, which for a long graph
/// doubles the memory of the process.
/// </summary>
internal static class Leftovers
{
    /// <summary>Such a graph takes a second to compile, and a hundred megabytes, beside which a collection is little.</summary>
    private const int Long = 1 << 19;

    /// <summary>In a larger heap most is the application's own: a collection would take long and free little.</summary>
    private const long MostBytesPerNode = 512;

    /// <summary>Small objects cost a collection far more than arrays of the same bulk.</summary>
    private const long MostSmallObjectBytesPerNode = 24;

    /// <summary>An ordinary collection keeps the memory that it frees, where the next pass's longer arrays do not fit.</summary>
    /// <remarks>A kernel that is not <paramref name="isReused"/> is made on every call, which must not pause the application.</remarks>
    public static void CollectAfter(Graph graph, bool isReused = true)
    {
        if (isReused && graph.Count >= Long && IsCheap(graph.Count))
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
    }

    private static bool IsCheap(int nodes) =>
        GC.GetTotalMemory(forceFullCollection: false) <= MostBytesPerNode * nodes
        && GC.GetGCMemoryInfo().GenerationInfo[GC.MaxGeneration].SizeAfterBytes <= MostSmallObjectBytesPerNode * nodes;
}
