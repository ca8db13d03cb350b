using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Jets.Transforms;

/// <summary>A long graph is far larger than the processor's cache, and a pass that leaps about in it mostly waits.</summary>
internal static class Cache
{
    /// <summary>Has an item fetched that will be read soon. It is only a hint, so the collector may move the item meanwhile.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch<T>(in T item)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0(Unsafe.AsPointer(ref Unsafe.AsRef(in item)));
    }
}
