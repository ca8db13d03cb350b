using System.Diagnostics.CodeAnalysis;
using System.Reflection.Emit;
using System.Runtime.InteropServices;

namespace Jets.Transforms;

/// <summary>What a method is bound to: the primitives of its program, and its addresses if they are not in its code.</summary>
internal sealed class MethodData(object[] table, int[] addresses)
{
    public object[] Table { get; } = table;

    public int[] Addresses { get; } = addresses;
}

/// <summary>Emits the methods of one program. Where there are many, those with one <see cref="MethodOutline"/> share their code.</summary>
[RequiresDynamicCode("It emits IL.")]
internal sealed class Methods(LaneProgram program, Fusion fusion, MemoryMap memory, bool isLong, int count)
{
    /// <summary>Fewer stay in the processor's cache, and run faster with the addresses in their code.</summary>
    private const int Many = 500;

    /// <summary>So many of an outline have code of their own, so that a program that does not repeat loses nothing.</summary>
    private const int MostUnshared = 2;

    private readonly Dictionary<int, InstructionSet> _sets = [];
    private readonly Dictionary<PerLane<long>, (int Count, DynamicMethod? Shared)> _outlines = [];
    private readonly MethodData _data = new(program.Graph.Table, []);

    /// <summary>Chunks that run one after another.</summary>
    public Stage Emit(List<Chunk> chunks)
    {
        if (count < Many)
            return Write(chunks, places: null).CreateDelegate<Stage>(_data);
        var outline = new MethodOutline(program, fusion, memory, chunks);
        ref var alike = ref CollectionsMarshal.GetValueRefOrAddDefault(_outlines, outline.Key, out _);
        if (++alike.Count <= MostUnshared)
            return Write(chunks, places: null).CreateDelegate<Stage>(_data);
        alike.Shared ??= Write(chunks, outline.Places);
        return alike.Shared.CreateDelegate<Stage>(new MethodData(program.Graph.Table, outline.Addresses()));
    }

    private DynamicMethod Write(List<Chunk> chunks, OrderedDictionary<int, int>? places)
    {
        var method = new DynamicMethod("chunk", null, [typeof(MethodData), typeof(double*)], typeof(Methods).Module, skipVisibility: true)
        {
            InitLocals = false,
        };
        var il = method.GetILGenerator();
        foreach (var chunk in chunks)
        {
            var isPlain = isLong && chunk.Width == 1;
            if (!_sets.TryGetValue(chunk.Width, out var set))
                set = _sets[chunk.Width] = isPlain ? InstructionSet.Plain() : InstructionSet.For(chunk.Width);
            var emitter = new ChunkEmitter(program, memory, set, il, chunk.Width, places);
            if (isPlain)
                emitter.Plainly(chunk, fusion);
            else
                emitter.Loop(chunk, fusion);
        }

        il.Emit(OpCodes.Ret);
        return method;
    }
}
