using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Jets.Transforms;

/// <summary>Runs a <see cref="ConvolutionPlan"/>, four terms at a time.</summary>
internal sealed class ConvolutionRoutine(
    SumTarget target, (int From, int To)[] copies, int left, int right, double[] signs, ProductTerm[] newest)
{
    private const int Width = PairLanes.Count;

    private readonly int _lastOfRight = right + signs.Length - Width;

    /// <summary>A spare lane of the last has the sign 0. It may hold anything, NaN included.</summary>
    private readonly Vector256<double>[] _signs = [.. signs.Chunk(Width).Select(some => Vector256.Create([.. some, .. new double[Width]]))];

    [MethodImpl(Routine.Whole)]
    public void Run(PairMemory memory)
    {
        foreach (var (from, to) in copies)
            memory[to] = memory[from];

        // The newer factors come last, as the newest do.
        var groups = _signs;
        var last = groups.Length - 1;
        var lanes = Terms(memory, groups[last], last * Width).Unless(Vector256.IsZero(groups[last]));
        for (var group = last - 1; group >= 0; group--)
            lanes = lanes.With(Terms(memory, groups[group], group * Width));
        var sum = lanes.Total();
        foreach (ref readonly var term in newest.AsSpan())
            sum.Add(term.SignedLeft(memory), memory[term.Right.Address]);
        target.Store(memory, sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private PairLanes Terms(PairMemory memory, Vector256<double> signs, int first) =>
        PairLanes.Product(memory.Load(left + first).Signed(signs), memory.Load(_lastOfRight - first).Reversed());
}
