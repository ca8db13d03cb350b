namespace Jets.Transforms;

/// <summary>First derivatives at the checkpoints of a long chain. They can be extreme where every value is ordinary.</summary>
internal static class Probe
{
    /// <summary>A shorter chain leaves the range only by factors so large that its values show them.</summary>
    private const int LongChain = 32;

    /// <summary>For a kernel in which this is a sweep of its own, and so must be spared where it can.</summary>
    public static T[] BackwardIfLong<T>(Trace<T> trace) where T : IFloatingPointIeee754<T> =>
        Watch.Checkpoints(trace) is { Depth: >= LongChain } checkpoints ? Backward(trace, checkpoints.Nodes) : [];

    /// <summary>How much each checkpoint moves with the variables: along a direction, or else in general.</summary>
    public static T[] Forward<T>(Trace<T> trace, List<int> checkpoints, T[]? direction = null) where T : IFloatingPointIeee754<T>
    {
        if (checkpoints.Count == 0)
            return [];
        var velocities = ForwardSweep.Push(new NodePartials<T>(trace, order: 1), [direction ?? GeneralPosition.Vector<T>(trace.Variables)]);
        return [.. checkpoints.Select(n => velocities.Coefficients(n)[1])];
    }

    /// <summary>How much the outputs move with each checkpoint, with weights in general position.</summary>
    public static T[] Backward<T>(Trace<T> trace, List<int> checkpoints) where T : IFloatingPointIeee754<T>
    {
        if (checkpoints.Count == 0)
            return [];
        var partials = new NodePartials<T>(trace, order: 1);
        var weights = GeneralPosition.Vector<T>(trace.Graph.Outputs.Length);
        return At(checkpoints, MixedSweep.Contract(partials, ForwardSweep.Push(partials, []), weights));
    }

    /// <summary>The same from a sweep that has been made.</summary>
    public static T[] At<T>(List<int> checkpoints, MultiDualField<T> adjoints) where T : IFloatingPointIeee754<T> =>
        [.. checkpoints.Select(n => adjoints.Coefficients(n)[0])];
}
