using System.Runtime.CompilerServices;

namespace Jets.Transforms;

/// <summary>Turns a graph into a kernel: simplified, grouped into lanes where that pays, and emitted as IL where there is a JIT.</summary>
internal static class Compiler
{
    /// <summary>The JIT takes some seconds for this many instructions. A longer program is interpreted, unless it repeats.</summary>
    public const int MostInstructions = 1_000_000;

    /// <summary>Each takes the JIT several times as long as an instruction of long code.</summary>
    private const int MostInPatterns = MostInstructions / 4;

    public static bool CanEmit<T>() => typeof(T) == typeof(double) && RuntimeFeature.IsDynamicCodeCompiled;

    /// <summary>Whether <see cref="Assemble"/> serves the type. Pairs of doubles need no JIT.</summary>
    public static bool CanAssemble<T>() => CanEmit<T>() || typeof(T) == typeof(DoubleDouble);

    public static Kernel<T> Compile<T>(Graph graph) where T : IFloatingPointIeee754<T> =>
        OfSimplified<T>(Simplified<T>(graph, mayEmit: true), mayEmit: true);

    /// <summary>The first half of compiling or interpreting, for a caller that drops the graph before the second.</summary>
    public static Graph Simplified<T>(Graph graph, bool mayEmit) =>
        Simplification.Of(graph, mayEmit && CanEmit<T>() ? Target.DoubleValues : Simplification.TargetOf<T>());

    public static Kernel<T> OfSimplified<T>(Graph scalar, bool mayEmit) where T : IFloatingPointIeee754<T>
    {
        if (!mayEmit || !CanEmit<T>())
            return Interpreted<T>(scalar);
        var wide = Grouping.Of(scalar, Grouping.ForValues with { MustBeCompact = true });
        Leftovers.CollectAfter(scalar);
        if (wide is null && IsLong(scalar))
        {
            if (ByStretches<T>(scalar) is { } repeating)
                return repeating;
            wide = Grouping.Of(scalar, Grouping.ForValues);
        }

        return (wide ?? scalar).Count > MostInstructions ? Interpreted<T>(scalar)
            : wide is null ? Emit<T>(scalar, 1, [1])
            : Emit<T>(wide, scalar.Inputs, [scalar.Outputs.Length]);
    }

    /// <summary>A kernel that rounds exactly as the recording did, which a guard needs: it must agree on the side of a tie.</summary>
    public static Kernel<T> CompileFaithfully<T>(Graph graph) where T : IFloatingPointIeee754<T>
    {
        if (!CanEmit<T>())
            return Interpret<T>(graph);
        var simple = Simplification.Of(graph, Target.Double);
        return (IsLong(simple) ? ByStretches<T>(simple) : null)
            ?? (simple.Count > MostInstructions || simple.HasLoops ? Interpreted<T>(simple) : Emit<T>(simple, 1, [1], fuse: false));
    }

    /// <summary>Null if too little repeats. Nothing is fused, since a stretch cannot see whether a value goes on to a comparison.</summary>
    public static Kernel<T>? ByStretches<T>(Graph simple) where T : IFloatingPointIeee754<T>
    {
        if (simple.HasCalls || Stretches.Of(simple, MostInPatterns) is not { } stretches)
            return null;
        return StretchKernel<T>.Of(simple, stretches, pattern => pattern.IsCommon
            ? Emit<T>(pattern.ToGraph(simple.Table), 1, [1], fuse: false)
            : Interpreted<T>(pattern.ToGraph(simple.Table)));
    }

    public static Kernel<T> Interpret<T>(Graph graph) where T : IFloatingPointIeee754<T> =>
        Interpreted<T>(Simplified<T>(graph, mayEmit: false));

    /// <summary>
    /// Every input of the graph has <paramref name="inputWidth"/> lanes. The outputs take the <paramref name="outputWidths"/> in turn.
    /// </summary>
    public static Kernel<T> Emit<T>(Graph graph, int inputWidth, int[] outputWidths, bool fuse = true) =>
        RuntimeFeature.IsDynamicCodeCompiled
            ? (Kernel<T>)(object)Assembler.Assemble(new LaneProgram(graph, inputWidth, outputWidths, bundles: true), fuse)
            : throw new PlatformNotSupportedException("There is no JIT to compile a kernel.");

    /// <summary>Every output has so many lanes, and every input but the last few, which have one.</summary>
    public static Kernel<T> EmitInLanes<T>(Graph graph, int width, int scalarInputs) => RuntimeFeature.IsDynamicCodeCompiled
        ? (Kernel<T>)(object)Assembler.Assemble(new LaneProgram(graph, width, [width], scalarInputs), fuse: true)
        : throw new PlatformNotSupportedException("There is no JIT to compile a kernel.");

    /// <summary>Simplifies a graph that is not differentiated again, and gives it to the back end for its type.</summary>
    public static Kernel<T> Assemble<T>(Graph graph, int inputWidth, int[] outputWidths, bool mergesFactors = false)
    {
        var simple = Simplification.Of(graph, Simplification.TargetOfValues<T>(), mergesFactors);
        return typeof(T) == typeof(DoubleDouble)
            ? (Kernel<T>)(object)PairAssembler.Assemble(new LaneProgram(simple, inputWidth, outputWidths))
            : Emit<T>(simple, inputWidth, outputWidths);
    }

    private static bool IsLong(Graph scalar) => scalar.Count > CodeSize.Short.Singles;

    private static Kernel<T> Interpreted<T>(Graph simple) where T : IFloatingPointIeee754<T> =>
        new(() => new Interpreter<T>(simple)) { IsInterpreted = true };

    private sealed class Interpreter<T>(Graph graph)
        : Workspace<T>(new T[graph.Count + graph.Outputs.Length], ..graph.Inputs, graph.Count..) where T : IFloatingPointIeee754<T>
    {
        public override void Run()
        {
            // Exact numbers throw in the branch not taken, so they are evaluated on demand.
            var values = typeof(T) == typeof(Rational) ? Evaluation.Values<T>(graph, Inputs) : Memory;
            if (values == Memory)
                Evaluation.Fill<T>(graph, Inputs, values);
            for (var i = 0; i < graph.Outputs.Length; i++)
                Memory[graph.Count + i] = values[graph.Outputs[i]];
        }
    }
}
