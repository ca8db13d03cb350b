using System.Diagnostics.CodeAnalysis;
using System.Reflection.Emit;
using System.Runtime.Intrinsics;

namespace Jets.Transforms;

/// <summary>
/// A piece of a kernel. It works on the memory of a workspace, at addresses that the <see cref="MemoryMap"/> has bounded.
/// </summary>
internal unsafe delegate void Stage(double* memory);

/// <summary>Writes one chunk of instructions into a method: a loop over its lanes, with each value in a local.</summary>
[RequiresDynamicCode("It emits IL.")]
internal sealed class ChunkEmitter
{
    /// <summary>
    /// The JIT moves constants out of a loop, where they take its registers and are spilled. Up to this width that does not pay,
    /// and they are read from the workspace instead.
    /// </summary>
    private const int WidestShortLoop = 32;

    private readonly LaneProgram _program;
    private readonly MemoryMap _memory;
    private readonly InstructionSet _set;
    private readonly ILGenerator _il;
    private readonly LocalBuilder _lane;
    private readonly Dictionary<int, LocalBuilder> _locals = [];
    private readonly OrderedDictionary<int, int>? _places;
    private readonly bool _isShortLoop;

    /// <summary>Given their <paramref name="places"/>, it reads the addresses of values from the <see cref="MethodData"/>.</summary>
    public ChunkEmitter(
        LaneProgram program, MemoryMap memory, InstructionSet set, ILGenerator il, int width, OrderedDictionary<int, int>? places)
    {
        _places = places;
        _isShortLoop = width > set.Lanes && width <= WidestShortLoop;
        _program = program;
        _memory = memory;
        _set = set;
        _il = il;
        _lane = il.DeclareLocal(typeof(nint));
    }

    /// <summary>Moves the pointer on the stack on by so many numbers.</summary>
    public static void Advance(ILGenerator il, int doubles)
    {
        il.Emit(OpCodes.Ldc_I8, (long)doubles * sizeof(double));
        il.Emit(OpCodes.Conv_I);
        il.Emit(OpCodes.Add);
    }

    /// <summary>
    /// The JIT's time goes with the locals, so here a value that has an address has none, and the others take turns in a few.
    /// </summary>
    public void Plainly(Chunk chunk, Fusion fusion)
    {
        var free = new Stack<LocalBuilder>();
        foreach (var n in chunk.Nodes)
        {
            var isStored = _memory.Addresses[n] != MemoryMap.Nowhere;
            if (isStored)
                Address(n);
            Compute(n, fusion);
            foreach (var operand in fusion.Reads(n))
            {
                if (_program.Uses[operand] == 1 && _locals.Remove(operand, out var local))
                    free.Push(local);
            }

            if (isStored)
                _il.Emit(OpCodes.Stind_R8);
            else
                _il.Emit(OpCodes.Stloc, _locals[n] = free.Count > 0 ? free.Pop() : _il.DeclareLocal(typeof(double)));
        }
    }

    public void Loop(Chunk chunk, Fusion fusion)
    {
        var top = _il.DefineLabel();
        _il.Emit(OpCodes.Ldarg_1);
        _il.Emit(OpCodes.Stloc, _lane);
        _il.MarkLabel(top);
        var kept = RegisterAllocation.Of(chunk, _program.Graph, fusion, _memory);
        foreach (var n in chunk.Nodes)
        {
            var reads = fusion.Reads(n);
            foreach (var operand in reads)
            {
                if (!kept.Contains((n, operand)) || _locals.ContainsKey(operand))
                    continue;
                Load(operand);
                Keep(operand);
            }

            Compute(n, fusion);
            Keep(n);
            if (_memory.Addresses[n] != MemoryMap.Nowhere)
                Store(n);
            foreach (var value in (ReadOnlySpan<int>)[n, .. reads])
            {
                if (!kept.Contains((n, value)))
                    _locals.Remove(value);
            }
        }

        if (chunk.Width > _set.Lanes)
        {
            _il.Emit(OpCodes.Ldloc, _lane);
            Advance(_il, _set.Lanes);
            _il.Emit(OpCodes.Dup);
            _il.Emit(OpCodes.Stloc, _lane);
            _il.Emit(OpCodes.Ldarg_1);
            Advance(_il, chunk.Width);
            _il.Emit(OpCodes.Blt_Un, top);
        }
    }

    private void Compute(int n, Fusion fusion)
    {
        if (fusion.Of(n) is var (left, right, addend, negatesProduct, negatesAddend))
        {
            var negating = negatesProduct ? _set.FusedNegating : null;
            Load(left, negatesProduct && negating is null);
            Load(right);
            Load(addend, negatesAddend);
            _il.Emit(OpCodes.Call, negating ?? _set.Fused);
            return;
        }

        var node = _program.Graph.Nodes[n];
        if (node.Op == Op.Multiply && _program.Graph.Nodes[node.B] is { Op: Op.Constant, Value: 1 })
        {
            Load(node.A);
            return;
        }

        var primitive = node.UsesTable ? _program.Graph.Table[node.C] : null;
        var isCall = node.Op == Op.Mod || primitive is not (null or SquareRoot);
        foreach (var operand in node.Operands)
        {
            Load(operand);
            if (isCall)
                ToNumber();
        }

        if (isCall)
            Call(node, primitive);
        else if (primitive is SquareRoot)
            _il.Emit(OpCodes.Call, _set.Sqrt);
        else
            Operate(node.Op);
    }

    private static double Apply(double a, MethodData data, int entry) => ((Primitive)data.Table[entry]).Of(a);

    private static double Apply(double a, double b, MethodData data, int entry) => ((BinaryPrimitive)data.Table[entry]).Of(a, b);

    private static nint Offset(MethodData data, int place) => (nint)data.Addresses[place] * sizeof(double);

    /// <summary>A function of single numbers.</summary>
    private void Call(Node node, object? primitive)
    {
        var direct = InstructionSet.Direct(primitive);
        if (direct is null)
        {
            _il.Emit(OpCodes.Ldarg_0);
            _il.Emit(OpCodes.Ldc_I4, node.C);
        }

        _il.Emit(OpCodes.Call, direct ?? (node.Op == Op.Apply
            ? InstructionSet.Method<Func<double, MethodData, int, double>>(Apply)
            : InstructionSet.Method<Func<double, double, MethodData, int, double>>(Apply)));
        if (_set.Broadcast is { } broadcast)
            _il.Emit(OpCodes.Call, broadcast);
    }

    private void ToNumber()
    {
        if (_set.Broadcast is not null)
            _il.Emit(OpCodes.Call, InstructionSet.Method<Func<Vector128<double>, double>>(Vector128.ToScalar));
    }

    private void Operate(Op op)
    {
        if (_set.Methods.TryGetValue(op, out var method))
            _il.Emit(OpCodes.Call, method);
        else
            _il.Emit(op switch
            {
                Op.Add => OpCodes.Add,
                Op.Subtract => OpCodes.Sub,
                Op.Multiply => OpCodes.Mul,
                Op.Divide => OpCodes.Div,
                _ => OpCodes.Neg,
            });
    }

    private void Load(int n, bool negated = false)
    {
        var node = _program.Graph.Nodes[n];
        var isScalar = _program.Widths[n] == 1;
        if (_locals.TryGetValue(n, out var local))
        {
            _il.Emit(OpCodes.Ldloc, local);
        }
        else
        {
            if (node.Op == Op.Constant && !_isShortLoop)
            {
                _il.Emit(OpCodes.Ldc_R8, node.Value);
            }
            else
            {
                if (node.Op == Op.Constant)
                    _memory.Place(n);
                Address(n);
                if (isScalar)
                    _il.Emit(OpCodes.Ldind_R8);
                else
                    _il.Emit(OpCodes.Ldobj, _set.Register);
            }

            if (isScalar && _set.Broadcast is { } broadcast)
                _il.Emit(OpCodes.Call, broadcast);
        }

        if (negated)
            Operate(Op.Negate);
    }

    private void Keep(int n) => _il.Emit(OpCodes.Stloc, _locals[n] = _il.DeclareLocal(_set.Register));

    private void Store(int n)
    {
        Address(n);
        _il.Emit(OpCodes.Ldloc, _locals[n]);
        if (_program.Widths[n] == 1)
            ToNumber();
        _il.Emit(OpCodes.Stobj, _program.Widths[n] == 1 ? typeof(double) : _set.Register);
    }

    private void Address(int n)
    {
        if (_program.Widths[n] == 1)
            _il.Emit(OpCodes.Ldarg_1);
        else
            _il.Emit(OpCodes.Ldloc, _lane);
        if (_places is null || !_places.TryGetValue(n, out var place))
        {
            Advance(_il, _memory.Addresses[n]);
            return;
        }

        _il.Emit(OpCodes.Ldarg_0);
        _il.Emit(OpCodes.Ldc_I4, place);
        _il.Emit(OpCodes.Call, InstructionSet.Method<Func<MethodData, int, nint>>(Offset));
        _il.Emit(OpCodes.Add);
    }
}
