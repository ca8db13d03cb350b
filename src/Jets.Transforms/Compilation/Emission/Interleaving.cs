namespace Jets.Transforms;

/// <summary>
/// Interleaves chains of instructions. A convolution is one long chain, in which each sum waits four cycles for the last, and a
/// processor looks too few instructions ahead to find other chains by itself. The JIT keeps the order that it is given.
/// </summary>
internal static class Interleaving
{
    /// <summary>Looking further ahead keeps more values alive than there are registers.</summary>
    private const int Window = 100;

    private const int Latency = 4;

    /// <summary>
    /// Cycle by cycle, takes the first instructions whose operands are ready. <paramref name="readyAt"/> is scratch space.
    /// </summary>
    public static List<int> Of(List<int> nodes, Fusion fusion, int[] readyAt, bool hasManyRegisters)
    {
        // Eight chains and their operands need more than 16 registers, and four do not.
        var issuedPerCycle = hasManyRegisters ? 2 : 1;
        var ordered = new List<int>(nodes.Count);
        var waiting = new List<(int Node, int A, int B, int C)>(Window);
        var next = 0;
        nodes.ForEach(n => readyAt[n] = int.MaxValue);
        for (var cycle = 0; ordered.Count < nodes.Count; cycle++)
        {
            for (; waiting.Count < Window && next < nodes.Count; next++)
            {
                var reads = fusion.Reads(nodes[next]);
                waiting.Add((nodes[next], reads[0], reads[reads.Length / 2], reads[^1]));
            }

            for (int place = 0, issued = 0; place < waiting.Count && issued < issuedPerCycle; place++)
            {
                var (n, a, b, c) = waiting[place];
                if (readyAt[a] > cycle || readyAt[b] > cycle || readyAt[c] > cycle)
                    continue;
                (readyAt[n], issued) = (cycle + Latency, issued + 1);
                ordered.Add(n);
                waiting.RemoveAt(place--);
            }
        }

        nodes.ForEach(n => readyAt[n] = 0);
        return ordered;
    }
}
