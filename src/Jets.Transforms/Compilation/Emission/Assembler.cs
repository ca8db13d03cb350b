using System.Diagnostics.CodeAnalysis;
using System.Runtime.Intrinsics.X86;

namespace Jets.Transforms;

/// <summary>Puts a kernel together from emitted chunks and library routines, which share one workspace.</summary>
internal static unsafe class Assembler
{
    /// <summary>Past this many operations on single numbers, code waits for its own instructions, and fusing them gains nothing.</summary>
    private const int MostTuned = 50_000;

    [RequiresDynamicCode("It emits IL.")]
    public static Kernel<double> Assemble(LaneProgram program, bool fuse)
    {
        var isLong = program.Widths.AsSpan().Count(1) > MostTuned;
        var fusion = new Fusion(program, fuse, inSingleNumbers: !isLong);
        var chunks = Schedule.Of(program, fusion, hasManyRegisters: Avx512F.IsSupported || !X86Base.IsSupported, interleaves: !isLong);
        var memory = new MemoryMap(program, fusion, chunks);
        var scheduled = Schedule.Methods(chunks);
        var methods = new Methods(program, fusion, memory, isLong, scheduled.Count);
        var emitsGathers = GatherEmitter.Suits(program);
        Stage[] stages =
        [
            .. scheduled.SelectMany(method => method[0].Width == 0
                ? Routines(program, memory, method[0].Nodes, emitsGathers)
                : [methods.Emit(method)]),
        ];
        stages = StageChain.Of(stages);
        var size = memory.Size;
        var inputs = memory.Inputs;
        var outputs = memory.Outputs;
        var constants = memory.Constants;
        return new Kernel<double>(() =>
        {
            var array = MemoryMap.AllocateAligned(size + MemoryMap.Overrun, out var start);
            foreach (var (address, values) in constants)
                values.CopyTo(array, start + address);
            return new Compiled(array, start, inputs, outputs, stages);
        });
    }

    /// <summary>Gathers that follow one another become one routine.</summary>
    [RequiresDynamicCode("It emits IL.")]
    private static List<Stage> Routines(LaneProgram program, MemoryMap memory, int[] nodes, bool emitsGathers)
    {
        var (stages, gathers) = (new List<Stage>(), new List<(int Target, int[] Sources)>());
        foreach (var (place, n) in nodes.Index())
        {
            var node = program.Graph.Nodes[n];
            if (node.Op == Op.Call)
            {
                stages.Add(CallRoutine.Of((ISubprogram)program.Graph.Table[node.C], memory.Addresses[n], Operand(node.A), node.B));
                continue;
            }

            if (node.Op != Op.Gather)
            {
                var (a, b) = (Operand(node.A), Operand(node.Op == Op.Apply ? node.A : node.B));
                stages.Add(node.Op == Op.Total
                    ? new TotalRoutine(memory.Addresses[n], a, b.Address, program.Widths[node.B]).Run
                    : FunctionRoutine.Of(
                        node.Op == Op.Mod ? null : program.Graph.Table[node.C], memory.Addresses[n], a, b, program.Widths[n]));
                continue;
            }

            gathers.Add((memory.Addresses[n], Array.ConvertAll(Forwarding.Picks(program.Graph, node), memory.Address)));
            if (place + 1 < nodes.Length && program.Graph.Nodes[nodes[place + 1]].Op == Op.Gather)
                continue;
            stages.Add(emitsGathers ? GatherEmitter.Emit(gathers) : GatherRoutine.Of(gathers));
            gathers.Clear();
        }

        return stages;

        LaneOperand Operand(int n) => new(memory.Addresses[n], program.Widths[n] == 1 ? 0 : 1);
    }

    private sealed class Compiled(double[] array, int start, Range inputs, Range outputs, Stage[] stages)
        : Workspace<double>(array, Shift(inputs, start), Shift(outputs, start))
    {
        public override void Run()
        {
            fixed (double* memory = &Memory[start])
            {
                foreach (var stage in stages)
                    stage(memory);
            }
        }

        private static Range Shift(Range range, int by) => (range.Start.Value + by)..(range.End.Value + by);
    }
}
