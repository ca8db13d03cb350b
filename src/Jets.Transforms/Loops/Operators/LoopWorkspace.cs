using System.Runtime.CompilerServices;

namespace Jets.Transforms;

/// <summary>How the kernel of a program with loops shows what its blocks have watched.</summary>
internal static class LoopWorkspace
{
    /// <summary>The least and the greatest of each group, and two gaps.</summary>
    public static Watch Watch => new(Factors: 2, Divisors: 2, Slopes: 2, Gaps: 2);

    public static void Write<T>(Readings readings, Span<T> watched) where T : IFloatingPointIeee754<T>
    {
        const int LowestNormal = -1022;
        ReadOnlySpan<Extremes> groups = [readings.Factors, readings.Divisors, readings.Slopes];
        for (var g = 0; g < groups.Length; g++)
        {
            watched[2 * g] = T.ScaleB(T.One, Math.Max(-groups[g].Below, LowestNormal));
            watched[2 * g + 1] = T.ScaleB(T.One, groups[g].Above);
        }

        watched[^2] = readings.Ties > 0 ? T.Zero : T.One;
        watched[^1] = readings.Ties > 1 ? T.Zero : T.One;
    }
}

/// <summary>
/// The memory of one run of a <see cref="Plan"/>. Results that are written once may be as large as the data, so they lie apart, where
/// the caller wants them. The outputs are then only what is watched.
/// </summary>
internal sealed class LoopWorkspace<T>(Plan plan, BlockKernel<T>[] kernels) : Workspace<T>(
    new T[plan.OverwritesResults ? plan.Results.Start.Value + LoopWorkspace.Watch.Count : plan.Size],
    plan.Inputs,
    plan.Results.Start..(WatchedAt(plan) + LoopWorkspace.Watch.Count))
    where T : IFloatingPointIeee754<T>
{
    public bool HasResultsApart => plan.OverwritesResults;

    /// <summary>Where those lie if the caller has no room for them.</summary>
    public T[] ResultsApart => field ??= new T[HasResultsApart ? plan.Results.End.Value - plan.Results.Start.Value : 0];

    public override void Run() => Run(ResultsApart);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Span<T> resultsApart)
    {
        // −0 is what adds nothing, even to the sign of a zero.
        var (inputs, size) = (plan.Program.Graph.Inputs, plan.Program.Size);
        Memory.AsSpan(inputs..size).Fill(T.NegativeZero);
        Memory.AsSpan(size..(plan.OverwritesResults ? plan.Results.Start : plan.Added.End)).Clear();
        foreach (var move in plan.Before)
            Apply(move, adds: move.To.Stride != 1);
        foreach (var (place, value) in plan.Seeds)
            Memory[place] += T.CreateChecked(value);

        Readings readings = default;
        for (var b = 0; b < kernels.Length; b++)
            readings |= kernels[b].Run(Memory, resultsApart) | new Readings { Factors = plan.Blocks[b].Rows?.Extremes ?? default };
        foreach (var move in plan.After)
            Apply(move, adds: false);
        for (var plane = 0; plane < plan.Planes; plane++)
        {
            var between = Extremes.Of<T>(Memory.AsSpan(plan.Plane(plane) + inputs, size - inputs));
            readings |= plane == 0 ? new Readings { Factors = between } : new Readings { Slopes = between };
        }

        LoopWorkspace.Write(readings, Memory.AsSpan(WatchedAt(plan), LoopWorkspace.Watch.Count));
    }

    private static int WatchedAt(Plan plan) => (plan.OverwritesResults ? plan.Results.Start : plan.Results.End).Value;

    private void Apply(Move move, bool adds)
    {
        if (!adds && move.From.Stride == 1)
        {
            Array.Copy(Memory, move.From.Start, Memory, move.To.Start, move.Count);
            return;
        }

        for (var i = 0; i < move.Count; i++)
            Memory[move.To[i]] = adds ? Memory[move.To[i]] + Memory[move.From[i]] : Memory[move.From[i]];
    }
}
