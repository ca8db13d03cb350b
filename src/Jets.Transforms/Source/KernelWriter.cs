namespace Jets.Transforms;

/// <summary>A kernel as a nested class. Its Prepare writes the constants to a memory of this size, and its Run the outputs.</summary>
internal sealed record WrittenKernel(string Name, int Size, Range Inputs, Range Outputs, bool HasConstants)
{
    /// <summary>The statements that run it once on the memory m.</summary>
    public string Call => HasConstants ? $"{Name}.Prepare(m);\n{Name}.Run(m);" : $"{Name}.Run(m);";
}

/// <summary>What <see cref="Assembler"/> is to IL: writes the chunks and the routines of a program, which share one memory.</summary>
internal sealed class KernelWriter
{
    private readonly string _name;
    private readonly LaneProgram _program;
    private readonly Fusion _fusion;
    private readonly List<List<Chunk>> _parts;
    private readonly MemoryMap _memory;
    private readonly FunctionLibrary _functions;
    private readonly List<int> _picks = [];

    public KernelWriter(string name, LaneProgram program, bool fuse, FunctionLibrary functions)
    {
        _name = name;
        _program = program;
        _functions = functions;
        _fusion = new Fusion(program, fuse);
        var chunks = Schedule.Of(program, _fusion);
        _parts = Schedule.Methods(chunks);
        _memory = new MemoryMap(program, _fusion, chunks);

        // Lanes of trajectories or of rows make short loops, whose constants are better read, as ChunkEmitter says.
        if (functions.InVectors && program.Widths[0] == MemoryMap.Line && program.OutputWidths is [MemoryMap.Line, ..])
            PlaceConstants();
    }

    private int Size => _memory.Size + MemoryMap.Overrun;

    public WrittenKernel Write(SourceText text)
    {
        text.Gap();
        text.Line($"// The inputs are m[{_memory.Inputs}], and the outputs m[{_memory.Outputs}].");
        text.Block($"private static class {_name}", () =>
        {
            Prepare(text);
            if (_parts.Count > 1)
                text.Member("public static void Run(Span<double> m)", () => RunParts(text));
            if (_parts.Count == 0)
                text.Member("public static void Run(Span<double> m)", () => { });
            foreach (var (part, chunks) in _parts.Index())
                Part(text, _parts.Count == 1 ? "public static void Run" : $"private static void Part{part}", chunks);
            if (_picks.Count > 0)
                text.Table("Picks", _picks);
        });
        return new WrittenKernel(_name, Size, _memory.Inputs, _memory.Outputs, _memory.Constants.Count > 0);
    }

    private void PlaceConstants()
    {
        foreach (var (n, node) in _program.Graph.EachNode.Index())
        {
            if (node.Op == Op.Constant && _program.Uses[n] > 0 && n != _program.One)
                _memory.Place(n);
        }
    }

    private void RunParts(SourceText text)
    {
        for (var part = 0; part < _parts.Count; part++)
            text.Line($"Part{part}(m);");
    }

    /// <summary>Neighbours in memory are written together.</summary>
    private void Prepare(SourceText text)
    {
        var stretches = new List<(int Address, List<double> Values)>();
        foreach (var (address, values) in _memory.Constants.OrderBy(constant => constant.Address))
        {
            if (stretches is not [.., var last] || last.Address + last.Values.Count != address)
                stretches.Add((address, []));
            stretches[^1].Values.AddRange(values);
        }

        var table = new List<double>();
        text.Member("public static void Prepare(Span<double> m)", () =>
        {
            foreach (var (address, values) in stretches)
            {
                var first = SourceText.Number(values[0]);
                var isUniform = values.TrueForAll(value => SourceText.Number(value) == first);
                text.Line(isUniform
                    ? $"m.Slice({address}, {values.Count}).Fill({first});"
                    : $"Constants.AsSpan({table.Count}, {values.Count}).CopyTo(m.Slice({address}));");
                if (!isUniform)
                    table.AddRange(values);
            }
        });
        if (table.Count > 0)
            text.Table("Constants", table);
    }

    private void Part(SourceText text, string declaration, List<Chunk> chunks)
    {
        text.Gap();
        if (_functions.InVectors)
            text.Line("[MethodImpl(MethodImplOptions.AggressiveOptimization)]");
        text.Block($"{declaration}(Span<double> memory)", () =>
        {
            // This one check of the length stands for all: the JIT drops those of single numbers, and vectors have none.
            text.Line($"var m = memory.Slice(0, {Size});");
            foreach (var chunk in chunks)
            {
                if (chunk.Width == 0)
                    Routines(text, chunk.Nodes);
                else
                    new ChunkWriter(_program, _fusion, _memory, _functions, chunk, text).Write(isAlone: chunks.Count == 1);
            }
        });
    }

    private void Routines(SourceText text, int[] nodes)
    {
        var graph = _program.Graph;
        var written = _picks.Count;
        foreach (var (place, n) in nodes.Index())
        {
            if (graph.Nodes[n].Op != Op.Gather)
            {
                text.Line(Routine(n));
                continue;
            }

            AddPicks(n);
            if (place + 1 < nodes.Length && graph.Nodes[nodes[place + 1]].Op == Op.Gather)
                continue;
            text.Line($"{_functions.Use(Support.Gather)}(m, Picks.AsSpan({written}, {_picks.Count - written}));");
            written = _picks.Count;
        }
    }

    private string Routine(int n)
    {
        var (node, target) = (_program.Graph.Nodes[n], _memory.Addresses[n]);
        if (node.Op == Op.Total)
        {
            var width = _program.Widths[node.B];
            return _program.Widths[node.A] > 1
                ? $"m[{target}] = {_functions.Use(Support.Total)}({Lanes(node.A, width)}, {Lanes(node.B, width)});"
                : $"m[{target}] = 0;\nfor (var i = 0; i < {width}; i++) m[{target}] += {Lane(node.B)} * {Lane(node.A)};";
        }

        var primitive = node.UsesTable ? _program.Graph.Table[node.C] : null;
        return _functions.InLanes(primitive) is { } vectorised
            ? $"{vectorised}(m, {target}, {_memory.Addresses[node.A]}, {_program.Widths[n]});"
            : $"for (var i = 0; i < {_program.Widths[n]}; i++) "
                + $"{Lane(n)} = {_functions.Operation(node.Op, primitive, [.. node.Operands.ToArray().Select(Lane)])};";
    }

    /// <summary>Each line's target, and then its sources.</summary>
    private void AddPicks(int gather)
    {
        var sources = Array.ConvertAll(Forwarding.Picks(_program.Graph, _program.Graph.Nodes[gather]), _memory.Address);
        foreach (var (target, line) in GatherRoutine.Vectors([(_memory.Addresses[gather], sources)], MemoryMap.Line))
            _picks.AddRange([_functions.InVectors && GatherRoutine.IsRun(line) ? ~target : target, .. line]);
    }

    private string Lane(int n) => _program.Widths[n] == 1 ? $"m[{_memory.Addresses[n]}]" : $"m[{_memory.Addresses[n]} + i]";

    private string Lanes(int n, int width) => $"m.Slice({_memory.Addresses[n]}, {width})";
}
