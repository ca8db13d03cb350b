using System.Runtime.CompilerServices;

namespace Jets;

/// <summary>
/// The first run of a process spends nine tenths of its time in the JIT. While one core compiles the recording and the series,
/// another can compile what comes after them. No result depends on it.
/// </summary>
internal static class WarmUp
{
    private static int _hasBegun;

    public static void Begin()
    {
        if (Interlocked.Exchange(ref _hasBegun, 1) == 1)
            return;

        // A caller in the background is already one of several threads.
        var hasIdleCore = Environment.ProcessorCount > 1 && !Thread.CurrentThread.IsBackground;
        if (hasIdleCore && Compiler.CanEmit<double>() && Lanes.AreVectors<double>())
            new Thread(CompileAhead) { IsBackground = true, Name = "Jets warm-up" }.UnsafeStart();
    }

    public static void CompileAhead()
    {
        UseBackEnd();
        var steps = typeof(OrdinarySteps<double, FourLanes<double>>);
        var take = steps.GetMethod(nameof(OrdinarySteps<,>.Take))!;
        RuntimeHelpers.PrepareMethod(take.MethodHandle, Array.ConvertAll(steps.GenericTypeArguments, type => type.TypeHandle));
    }

    /// <summary>The graph has what a small system's kernel does: single numbers, a function, and moves in and out of lanes.</summary>
    private static void UseBackEnd()
    {
        var recorder = Recorder.Branchless(2);
        var graph = recorder.Run(x =>
        {
            var pair = Lanewise.Gather(recorder, [(x[0] * x[1] + x[0], 0), (Expr.Sin(x[0]), 0)]);
            return [Lanewise.Gather(recorder, [(pair * pair, 1)]) - x[1]];
        });
        Compiler.Assemble<double>(graph, 1, [1]).Rent().Run();
    }
}
