using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Jets.Transforms;

/// <summary>
/// Copies lanes from anywhere in a workspace into whole lines: by permuting the lines that hold them where those are few.
/// </summary>
internal sealed unsafe class GatherRoutine
{
    private const int Line = MemoryMap.Line;

    private readonly Move[] _moves;

    public GatherRoutine(List<(int Target, int[] Sources)> gathers) => _moves =
    [
        .. from gather in gathers
           from line in gather.Sources.Chunk(Line).Index()
           select Plan(gather.Target + Line * line.Index, line.Item),
    ];

    private enum Way
    {
        LaneByLane,
        Stretch,
        TwoLines,
        FourLines,
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(double* memory)
    {
        foreach (ref var move in _moves.AsSpan())
        {
            var target = memory + move.Target;
            if (move.Way == Way.Stretch)
            {
                Vector512.Load(memory + move.A).Store(target);
            }
            else if (move.Way == Way.LaneByLane)
            {
                ref var from = ref Unsafe.As<Vector512<long>, long>(ref move.Indices);
                for (var lane = 0; lane < Line; lane++)
                    target[lane] = memory[Unsafe.Add(ref from, lane)];
            }
            else
            {
                var lanes = Avx512F.PermuteVar8x64x2(Vector512.Load(memory + move.A), move.Indices, Vector512.Load(memory + move.B));
                if (move.Way == Way.FourLines)
                {
                    var others = Avx512F.PermuteVar8x64x2(Vector512.Load(memory + move.C), move.Indices, Vector512.Load(memory + move.D));
                    lanes = Vector512.ConditionalSelect(
                        Vector512.GreaterThanOrEqual(move.Indices, Vector512.Create(2L * Line)).AsDouble(), others, lanes);
                }

                lanes.Store(target);
            }
        }
    }

    private static Move Plan(int target, int[] sources)
    {
        // Spare lanes repeat the last, so that they hold ordinary numbers.
        int[] full = [.. sources, .. Enumerable.Repeat(sources[^1], Line - sources.Length)];
        var lines = full.Select(source => source / Line * Line).Distinct().ToArray();
        if (Avx512F.IsSupported && lines.Length <= 4)
        {
            var indices = Vector512.Create<long>(
                [.. full.Select(source => (long)Line * Array.IndexOf(lines, source / Line * Line) + source % Line)]);
            return new Move(indices, lines.Length <= 2 ? Way.TwoLines : Way.FourLines, target, At(0), At(1), At(2), At(3));
        }

        var way = full.Index().All(lane => lane.Item == full[0] + lane.Index) ? Way.Stretch : Way.LaneByLane;
        return new Move(Vector512.Create<long>([.. full.Select(source => (long)source)]), way, target, full[0], 0, 0, 0);

        int At(int place) => lines[Math.Min(place, lines.Length - 1)];
    }

    private record struct Move(Vector512<long> Indices, Way Way, int Target, int A, int B, int C, int D)
    {
        public Vector512<long> Indices = Indices;
    }
}
