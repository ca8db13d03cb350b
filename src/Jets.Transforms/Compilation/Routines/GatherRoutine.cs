using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Jets.Transforms;

/// <summary>Copies lanes from anywhere in a workspace into whole vectors.</summary>
internal static unsafe class GatherRoutine
{
    private const int Line = MemoryMap.Line;

    public static Stage Of(List<(int Target, int[] Sources)> gathers) => Avx512F.IsSupported
        ? new ByPermuting(Vectors(gathers, Line)).Run
        : new ByCopying(Vectors(gathers, Vector256<double>.Count)).Run;

    /// <summary>The gathers, cut into vectors. Spare lanes repeat the last, so that they hold ordinary numbers.</summary>
    public static IEnumerable<(int Target, int[] Sources)> Vectors(List<(int Target, int[] Sources)> gathers, int width)
    {
        foreach (var (target, sources) in gathers)
        {
            for (var start = 0; start < sources.Length; start += width)
            {
                var vector = new int[width];
                for (var lane = 0; lane < width; lane++)
                    vector[lane] = sources[Math.Min(start + lane, sources.Length - 1)];
                yield return (target + start, vector);
            }
        }
    }

    /// <summary>Whether the places follow one another, so that one load gets them.</summary>
    public static bool IsRun(int[] sources)
    {
        var lane = 1;
        while (lane < sources.Length && sources[lane] == sources[0] + lane)
            lane++;
        return lane == sources.Length;
    }

    /// <summary>Each move takes what a line wants from two lines of the workspace, and keeps the lanes that it has already.</summary>
    private sealed class ByPermuting(IEnumerable<(int Target, int[] Sources)> lines)
    {
        private readonly Move[] _moves =
        [
            .. from line in lines
               from pair in line.Sources.Select(source => source / Line * Line).Distinct().Chunk(2)
               select new Move(
                   line.Sources.Reverse().Aggregate(0L, (all, source) => all << 8 | Index(pair, source)), line.Target, pair[0], pair[^1]),
        ];

        [MethodImpl(Routine.Whole)]
        public void Run(double* memory)
        {
            var lanes = Vector512<double>.Zero;
            foreach (ref readonly var move in _moves.AsSpan())
            {
                var indices = Avx512F.ConvertToVector512Int64(Vector128.CreateScalarUnsafe(move.Indices).AsSByte());
                var found = Avx512F.PermuteVar8x64x2(Vector512.Load(memory + move.A), indices, Vector512.Load(memory + move.B));
                lanes = Vector512.ConditionalSelect(Vector512.IsNegative(indices).AsDouble(), lanes, found);
                lanes.Store(memory + move.Target);
            }
        }

        private static long Index(int[] pair, int source) =>
            Array.IndexOf(pair, source / Line * Line) is >= 0 and var which ? Line * which + source % Line : 0xFF;

        /// <summary>
        /// The indices are a byte each, negative for a lane to keep. A long kernel's moves must fit the cache beside its values.
        /// </summary>
        private readonly record struct Move(long Indices, int Target, int A, int B);
    }

    /// <summary>Four lanes are stored at once, since a vector cannot be loaded from narrower stores until those have retired.</summary>
    private sealed class ByCopying(IEnumerable<(int Target, int[] Sources)> vectors)
    {
        private readonly Move[] _moves =
        [
            .. vectors.Select(vector => new Move(
                Pair(vector.Sources[0], vector.Sources[1]),
                Pair(vector.Sources[2], vector.Sources[3]),
                IsRun(vector.Sources) ? ~vector.Target : vector.Target)),
        ];

        [MethodImpl(Routine.Whole)]
        public void Run(double* memory)
        {
            foreach (var (low, high, target) in _moves)
            {
                if (target < 0)
                    Vector256.Load(memory + (uint)low).Store(memory + ~target);
                else
                    Vector256.Create(memory[(uint)low], memory[low >> 32], memory[(uint)high], memory[high >> 32]).Store(memory + target);
            }
        }

        private static long Pair(int first, int second) => (long)second << 32 | (uint)first;

        /// <summary>Two sources share a load. The target is complemented where all four are neighbours.</summary>
        private readonly record struct Move(long Low, long High, long Target);
    }
}
