using System.Runtime.CompilerServices;

namespace Jets.Transforms;

/// <summary>
/// Cuts a program into stretches. A cut falls where the hash of the last few operations is largest, so those of an unrolled loop fall at
/// the same places in each pass, whatever its length and whatever came before.
/// </summary>
internal static class Cuts
{
    /// <summary>Each stretch costs a call. But where the data change what is recorded, long ones are seldom alike.</summary>
    private const int Shortest = 32, Longest = 96;

    /// <summary>So the hash holds the last 16 operations.</summary>
    private const int ShiftPerOperation = 4;

    private const ulong GoldenRatio = 0x9E37_79B9_7F4A_7C15;

    /// <summary>Whether a node is computed: it is needed, and is no input or constant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsComputed(in Node node, int lastUse) => lastUse > 0 && node.Op > Op.Constant;

    /// <summary>The node after the stretch that begins at one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int End(ReadOnlySpan<Node> nodes, int[] lastUses, int start)
    {
        var (hash, largest) = (0UL, 0UL);
        var (length, end) = (0, start);
        for (var n = start; n < nodes.Length; n++)
        {
            if (!IsComputed(nodes[n], lastUses[n]))
                continue;
            if (++length > Longest)
                return end;
            hash = (hash << ShiftPerOperation) + Mark(nodes, nodes[n]);
            if (length >= Shortest && hash >= largest)
                (largest, end) = (hash, n + 1);
        }

        return nodes.Length;
    }

    /// <summary>What a node does, and to what kinds of operand, in any order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mark(ReadOnlySpan<Node> nodes, in Node node)
    {
        var mark = (ulong)node.Op + (node.UsesTable ? (ulong)node.C << 8 : 0);
        foreach (var operand in node.Operands)
            mark += 1UL << 32 << (int)nodes[operand].Op;
        return BitOperations.RotateLeft(mark * GoldenRatio, 29) * GoldenRatio;
    }
}
