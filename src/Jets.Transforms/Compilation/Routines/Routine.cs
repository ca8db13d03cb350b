using System.Runtime.CompilerServices;

namespace Jets.Transforms;

/// <summary>What the library's own stages of a kernel have in common.</summary>
internal static class Routine
{
    /// <summary>
    /// Compiled once, and by itself. The JIT may otherwise inline a hot stage into the loop over stages, run out of its budget there,
    /// and leave the stage's vector operations as calls, which is five times slower.
    /// </summary>
    public const MethodImplOptions Whole = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
}
