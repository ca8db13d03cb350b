namespace Jets.Transforms;

/// <summary>The local form: sweeps that work node by node.</summary>
internal sealed class LocalForm<T>(Trace<T> trace) : IForm<T> where T : IFloatingPointIeee754<T>
{
    public T[] Forward(T[][] directions) =>
        ForwardSweep.Derivatives(trace, ForwardSweep.Push(new NodePartials<T>(trace, directions.Length), directions), output: 0);

    public Partials<T> Reverse(int order) => ReverseSweep.Pull(trace, output: 0, order);

    // Keeping the partials pays from the second sweep on; docs/performance.md has the measurement.
    public Func<T[][], Contracted<T>> Mixed(int directions, int sweeps = 1) =>
        Mixed(new NodePartials<T>(trace, directions + 1, keep: sweeps > 1));

    internal Func<T[][], Contracted<T>> Mixed(NodePartials<T> partials) => directions =>
    {
        var velocities = ForwardSweep.Push(partials, directions);
        var adjoints = MixedSweep.Contract(partials, velocities, [T.One]);
        var derivatives = ForwardSweep.Derivatives(trace, velocities, output: 0);
        velocities.Release();
        return new Contracted<T>(derivatives, MixedSweep.Gradients(adjoints, trace.Variables));
    };
}
