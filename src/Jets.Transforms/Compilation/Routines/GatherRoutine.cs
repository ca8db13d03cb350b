using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Jets.Transforms;

/// <summary>Copies lanes from anywhere in a workspace into whole lines.</summary>
internal static unsafe class GatherRoutine
{
    private const int Line = MemoryMap.Line;

    public static Stage Of(List<(int Target, int[] Sources)> gathers)
    {
        // Spare lanes repeat the last, so that they hold ordinary numbers.
        (int Target, int[] Sources)[] lines =
        [
            .. from gather in gathers
               from line in gather.Sources.Chunk(Line).Index()
               select (gather.Target + Line * line.Index,
                   line.Item.Concat(Enumerable.Repeat(line.Item[^1], Line - line.Item.Length)).ToArray()),
        ];
        return Avx512F.IsSupported ? new ByPermuting(lines).Run : new ByCopying(lines).Run;
    }

    /// <summary>Each move takes what a line wants from two lines of the workspace, and keeps the lanes that it has already.</summary>
    private sealed class ByPermuting((int Target, int[] Sources)[] lines)
    {
        private readonly Move[] _moves =
        [
            .. from line in lines
               from pair in line.Sources.Select(source => source / Line * Line).Distinct().Chunk(2)
               select new Move(
                   line.Sources.Reverse().Aggregate(0L, (all, source) => all << 8 | Index(pair, source)), line.Target, pair[0], pair[^1]),
        ];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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

    private sealed class ByCopying((int Target, int[] Sources)[] lines)
    {
        private readonly bool[] _isStretch =
            Array.ConvertAll(lines, line => line.Sources.SequenceEqual(Enumerable.Range(line.Sources[0], Line)));

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run(double* memory)
        {
            for (var i = 0; i < lines.Length; i++)
            {
                var (target, sources) = lines[i];
                if (_isStretch[i])
                    Vector512.Load(memory + sources[0]).Store(memory + target);
                for (var lane = 0; !_isStretch[i] && lane < sources.Length; lane++)
                    memory[target + lane] = memory[sources[lane]];
            }
        }
    }
}
