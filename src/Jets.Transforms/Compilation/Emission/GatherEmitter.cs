using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Jets.Transforms;

/// <summary>
/// Writes gathers as a method with their addresses in its code. A <see cref="GatherRoutine"/> spends as long on reading its table as on
/// the numbers.
/// </summary>
[RequiresDynamicCode("It emits IL.")]
internal sealed unsafe class GatherEmitter(ILGenerator il)
{
    private const int Width = 4, Line = MemoryMap.Line, AllLanes = (1 << Width) - 1;

    /// <summary>The JIT takes some microseconds for each lane that is moved.</summary>
    private const int MostLanes = 8192;

    private static readonly MethodInfo Permute =
        InstructionSet.Method<Func<Vector256<double>, byte, Vector256<double>>>(Avx2.Permute4x64);

    private static readonly MethodInfo Blend =
        InstructionSet.Method<Func<Vector256<double>, Vector256<double>, byte, Vector256<double>>>(Avx.Blend);

    private static readonly MethodInfo Broadcast = InstructionSet.Method<Func<double, Vector256<double>>>(Vector256.Create);

    private static readonly MethodInfo Join =
        InstructionSet.Method<Func<Vector256<double>, Vector256<double>, Vector512<double>>>(Vector512.Create);

    private static readonly MethodInfo Indices =
        InstructionSet.Method<Func<long, long, long, long, long, long, long, long, Vector512<long>>>(Vector512.Create);

    private static readonly MethodInfo PermuteTwo =
        InstructionSet.Method<Func<Vector512<double>, Vector512<long>, Vector512<double>, Vector512<double>>>(Avx512F.PermuteVar8x64x2);

    public static bool Suits(LaneProgram program) => Avx2.IsSupported && MovedLanes(program) <= MostLanes;

    public static Stage Emit(List<(int Target, int[] Sources)> gathers)
    {
        var method = new DynamicMethod("gather", null, [typeof(object), typeof(double*)], typeof(GatherEmitter).Module);
        var il = method.GetILGenerator();
        var emitter = new GatherEmitter(il);
        foreach (var (target, sources) in GatherRoutine.Vectors(gathers, Avx512F.IsSupported ? Line : Width))
            emitter.Move(target, sources);
        il.Emit(OpCodes.Ret);
        return method.CreateDelegate<Stage>(target: null);
    }

    private static int MovedLanes(LaneProgram program) => Enumerable.Range(0, program.Graph.Count)
        .Where(n => program.Uses[n] > 0 && program.Graph.Nodes[n].Op == Op.Gather && program.Roles[n] == LaneProgram.Role.Routine)
        .Sum(n => program.Widths[n]);

    private static bool AreNeighbours(int[] sources) => sources.Max() - sources.Min() is > 0 and < Width;

    private void Move(int target, int[] sources)
    {
        Address(target);
        if (sources.Length == Width)
            LoadFour(sources);
        else
            LoadLine(sources);
        il.Emit(OpCodes.Stobj, sources.Length == Width ? typeof(Vector256<double>) : typeof(Vector512<double>));
    }

    /// <summary>By halves, or by permuting the lines that hold the numbers: whichever takes fewer loads, indices included.</summary>
    private void LoadLine(int[] sources)
    {
        int[] lines = [.. sources.Select(source => source / Line * Line).Distinct()];
        if (sources.Chunk(Width).Sum(half => AreNeighbours(half) ? 1 : half.Distinct().Count()) < 2 * lines.Length - 1)
        {
            LoadFour(sources[..Width]);
            LoadFour(sources[Width..]);
            il.Emit(OpCodes.Call, Join);
            return;
        }

        // Where each number lies in the vector so far.
        var places = Array.ConvertAll(sources, source => source % Line);
        Load(lines[0], typeof(Vector512<double>));
        foreach (var line in lines.Length > 1 ? lines[1..] : lines)
        {
            foreach (var (source, place) in sources.Zip(places))
                il.Emit(OpCodes.Ldc_I8, (long)(source / Line * Line == line ? Line + source % Line : place));
            il.Emit(OpCodes.Call, Indices);
            Load(line, typeof(Vector512<double>));
            il.Emit(OpCodes.Call, PermuteTwo);
            places = [.. Enumerable.Range(0, Line)];
        }
    }

    private void Load(int place, Type vector)
    {
        Address(place);
        il.Emit(OpCodes.Ldobj, vector);
    }

    /// <summary>Neighbours come in one load. Otherwise each load is blended into the lanes that it serves.</summary>
    private void LoadFour(int[] sources)
    {
        if (AreNeighbours(sources))
        {
            LoadNeighbours(sources);
            return;
        }

        for (var done = 0; done != AllLanes;)
        {
            var lane = BitOperations.TrailingZeroCount(~done);
            var start = sources[lane] - lane;
            var inPlace = start < 0 ? 0 : Lanes(other => sources[other] == start + other) & ~done;
            var repeated = Lanes(other => sources[other] == sources[lane]) & ~done;

            // A blend can load a vector for itself, but not spread a number.
            var isVector = int.PopCount(inPlace) >= int.PopCount(repeated);
            if (isVector)
                Load(start, typeof(Vector256<double>));
            else
                Spread(sources[lane]);
            var served = isVector ? inPlace : repeated;
            if (done != 0)
                Call(Blend, served);
            done |= served;
        }
    }

    private static int Lanes(Func<int, bool> holds) => Enumerable.Range(0, Width).Where(holds).Sum(lane => 1 << lane);

    private void LoadNeighbours(int[] sources)
    {
        var lowest = sources.Min();
        Load(lowest, typeof(Vector256<double>));
        var order = sources.Reverse().Aggregate(0, (bits, source) => bits << 2 | (source - lowest));
        if (order != 0b11_10_01_00)
            Call(Permute, order);
    }

    private void Spread(int source)
    {
        Address(source);
        il.Emit(OpCodes.Ldind_R8);
        il.Emit(OpCodes.Call, Broadcast);
    }

    private void Call(MethodInfo method, int control)
    {
        il.Emit(OpCodes.Ldc_I4, control);
        il.Emit(OpCodes.Call, method);
    }

    private void Address(int place)
    {
        il.Emit(OpCodes.Ldarg_1);
        ChunkEmitter.Advance(il, place);
    }
}
