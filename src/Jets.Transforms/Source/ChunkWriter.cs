namespace Jets.Transforms;

/// <summary>What <see cref="ChunkEmitter"/> is to IL: one chunk of instructions as a loop over its lanes, with values in locals.</summary>
internal sealed class ChunkWriter(
    LaneProgram program, Fusion fusion, MemoryMap memory, FunctionLibrary functions, Chunk chunk, SourceText text)
{
    private const int Registers = 16;

    private readonly Dictionary<int, string> _locals = [];
    private int _declared;

    private bool InVectors => functions.InVectors && chunk.Width > 1;

    /// <summary>Unless it is alone in its method, its locals need a block.</summary>
    public void Write(bool isAlone)
    {
        if (chunk.Width == 1 && isAlone)
            Instructions();
        else if (chunk.Width == 1)
            text.Block("// One lane", Instructions);
        else
            text.Block($"for (var i = 0; i < {chunk.Width}; {(InVectors ? "i += Vector<double>.Count" : "i++")})", Instructions);
    }

    private void Instructions()
    {
        if (InVectors)
            text.Line("ref var lanes = ref m[i];");
        var kept = RegisterAllocation.Of(chunk, program.Graph, fusion, memory, Registers);
        foreach (var n in chunk.Nodes)
        {
            var reads = fusion.Reads(n);
            foreach (var operand in reads)
            {
                if (kept.Contains((n, operand)) && !_locals.ContainsKey(operand))
                    Keep(operand, Read(operand));
            }

            var value = Compute(n);
            if (InVectors || kept.Contains((n, n)))
                value = Keep(n, value);
            if (memory.Addresses[n] != MemoryMap.Nowhere)
                text.Line(InVectors ? $"{value}.StoreUnsafe(ref lanes, {memory.Addresses[n]});" : $"{Cell(n)} = {value};");
            foreach (var held in (ReadOnlySpan<int>)[n, .. reads])
            {
                if (!kept.Contains((n, held)))
                    _locals.Remove(held);
            }
        }
    }

    private string Compute(int n)
    {
        var node = program.Graph.Nodes[n];
        if (node.Op == Op.Multiply && program.Graph.Nodes[node.B] is { Op: Op.Constant, Value: 1 })
            return Read(node.A);
        if (fusion.Of(n) is not var (left, right, addend, negatesProduct, negatesAddend))
        {
            var primitive = node.UsesTable ? program.Graph.Table[node.C] : null;
            return functions.Operation(node.Op, primitive, [.. node.Operands.ToArray().Select(Read)], InVectors);
        }

        var a = Read(left);
        var b = Read(right);
        var c = Read(addend);
        if (!functions.InVectors)
            return negatesProduct ? $"{c} - {a} * {b}" : $"{a} * {b} {(negatesAddend ? '-' : '+')} {c}";
        a = negatesProduct ? SourceText.Negated(a) : a;
        c = negatesAddend ? SourceText.Negated(c) : c;
        return $"{(InVectors ? "" : "double.")}MultiplyAddEstimate({a}, {b}, {c})";
    }

    private string Keep(int n, string value)
    {
        var name = _locals[n] = $"t{_declared++}";
        text.Line($"var {name} = {value};");
        return name;
    }

    private string Read(int n)
    {
        if (_locals.TryGetValue(n, out var local))
            return local;
        if (InVectors && program.Widths[n] > 1)
            return $"LoadUnsafe(ref lanes, {memory.Addresses[n]})";
        var isLiteral = program.Graph.Nodes[n].Op == Op.Constant && !(InVectors && memory.Addresses[n] != MemoryMap.Nowhere);
        var number = isLiteral ? SourceText.Number(program.Graph.Nodes[n].Value) : Cell(n);
        return InVectors ? $"Create({number})" : number;
    }

    private string Cell(int n) => program.Widths[n] == 1 ? $"m[{memory.Addresses[n]}]" : $"m[{memory.Addresses[n]} + i]";
}
