using System.Runtime.Intrinsics.X86;

namespace Jets.Transforms;

/// <summary>
/// Chooses which values a chunk keeps in a register from one use to the next. Convolutions are bound by their loads, and the JIT
/// never merges two; but given more live values than registers, it spills. So the shortest waits are kept, while registers last.
/// </summary>
internal static class RegisterAllocation
{
    /// <summary>The instruction and the value, for each load or result that is kept until its next use.</summary>
    public static HashSet<(int Instruction, int Value)> Of(
        Chunk chunk, Graph graph, Fusion fusion, MemoryMap memory, int? available = null)
    {
        // A few are left for the operands of the instruction at hand.
        var registers = (available ?? (Avx512F.IsSupported || !X86Base.IsSupported ? 32 : 16)) - 4;
        var waits = new List<(int From, int To, int Value)>();
        var lastSeen = new Dictionary<int, int>();
        foreach (var (place, n) in chunk.Nodes.Index())
        {
            foreach (var operand in fusion.Reads(n))
            {
                if (lastSeen.TryGetValue(operand, out var before) && before < place && graph[operand].Op != Op.Constant)
                    waits.Add((before, place, operand));
                lastSeen[operand] = place;
            }

            lastSeen[n] = place;
        }

        var kept = new HashSet<(int, int)>();
        var busy = new int[chunk.Nodes.Length];
        foreach (var (from, to, value) in waits.OrderBy(
            wait => memory.Addresses[wait.Value] == MemoryMap.Nowhere ? 0 : wait.To - wait.From))
        {
            if (memory.Addresses[value] != MemoryMap.Nowhere && busy.AsSpan(from..to).ContainsAnyInRange(registers, int.MaxValue))
                continue;
            kept.Add((chunk.Nodes[from], value));
            for (var place = from; place < to; place++)
                busy[place]++;
        }

        return kept;
    }
}
