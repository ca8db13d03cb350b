using System.Buffers;
using System.Runtime.CompilerServices;

namespace Jets.Transforms;

/// <summary>
/// Arrays with an item for each node. A large one goes on the heap that only a full collection frees, which costs a sweep
/// several times its own work, so those come from a pool. They may be longer than was asked.
/// </summary>
internal static class Scratch
{
    /// <summary>Below this the runtime's small heap serves, and above it the pool would hold too much.</summary>
    public static bool IsWorthKeeping<TItem>(int length) =>
        !RuntimeHelpers.IsReferenceOrContainsReferences<TItem>() && (long)length * Unsafe.SizeOf<TItem>() is > 80_000 and <= 1 << 24;

    public static TItem[] Zeros<TItem>(int length)
    {
        if (!IsWorthKeeping<TItem>(length))
            return new TItem[length];
        var array = ArrayPool<TItem>.Shared.Rent(length);
        Array.Clear(array, 0, length);
        return array;
    }

    /// <summary>Optional, and the last use of the array.</summary>
    public static void Release<TItem>(TItem[] array)
    {
        if (IsWorthKeeping<TItem>(array.Length) && int.IsPow2(array.Length))
            ArrayPool<TItem>.Shared.Return(array);
    }
}
