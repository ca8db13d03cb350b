using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Jets.Transforms;

/// <summary>
/// Runs a <see cref="ConvolutionPlan"/>, four terms at a time. A kernel has hundreds of these, and waits for their tables to reach the
/// cache, so they hold little.
/// </summary>
internal sealed class ConvolutionRoutine(
    SumTarget target, (int From, int To)[] copies, int left, int right, double[] signs, ProductTerm[] newest)
{
    private const int Width = PairLanes.Count;

    private readonly int _count = signs.Length;
    private readonly double _sign = signs[0];
    private readonly ProductTerm _newer = newest[0];
    private readonly ProductTerm _newest = newest[1];

    /// <summary>Null if all are alike, as they nearly always are.</summary>
    private readonly double[]? _signs = signs.AsSpan().ContainsAnyExcept(signs[0]) ? RelativeToFirst(signs) : null;

    [MethodImpl(Routine.Whole)]
    public void Run(PairMemory memory)
    {
        foreach (var (from, to) in copies)
            memory[to] = memory[from];

        // The newer factors come last, as the newest do. A spare lane may hold anything, NaN included.
        var first = (_count - 1) & -Width;
        var isSpare = Vector256.GreaterThan(Vector256<long>.Indices, Vector256.Create((long)(_count - 1 - first)));
        var lanes = Terms(memory, first).Unless(isSpare.AsDouble());
        for (first -= Width; first >= 0; first -= Width)
            lanes = lanes.With(Terms(memory, first));
        var sum = lanes.Signed(Vector256.Create(_sign)).Total();
        sum.Add(_newer.SignedLeft(memory), memory[_newer.Right.Address]);
        sum.Add(_newest.SignedLeft(memory), memory[_newest.Right.Address]);
        target.Store(memory, sum);
    }

    /// <summary>With room for the spare lanes.</summary>
    private static double[] RelativeToFirst(double[] signs)
    {
        var relative = new double[signs.Length + Width];
        Stretch.Times(relative, signs, signs[0], (0, signs.Length));
        return relative;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private PairLanes Terms(PairMemory memory, int first)
    {
        var older = memory.Load(left + first);
        if (_signs is not null)
            older = older.Signed(Vector256.Create(_signs, first));
        return PairLanes.Product(older, memory.Load(right + _count - Width - first).Reversed());
    }
}
