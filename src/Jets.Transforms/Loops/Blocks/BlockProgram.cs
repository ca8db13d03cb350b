namespace Jets.Transforms;

/// <summary>
/// A graph with loops, as a composition of blocks: each loop, and the plain operations between. A node's place in memory is its number.
/// The states of folds come after the nodes.
/// </summary>
internal sealed class BlockProgram
{
    private readonly int[] _uses;
    private readonly bool[] _varies;
    private readonly bool[] _isStored;
    private readonly List<Block> _blocks = [];
    private readonly bool _takesShortcuts;

    /// <summary>With shortcuts, what a row reads is not known ahead, so they do not serve where a sparsity is wanted.</summary>
    public BlockProgram(Graph graph, int variables, bool takesShortcuts)
    {
        _takesShortcuts = takesShortcuts;
        Graph = graph;
        Variables = variables;
        Size = graph.Count;
        _uses = graph.CountUses();
        _varies = Varying();
        _isStored = Stored();
        var start = graph.Inputs;
        for (var n = start; n < graph.Count; n++)
        {
            if (LoopAt(n) is not { } loop)
                continue;
            AddPlain(start, n);
            AddLoop(loop, n);
            start = n + 1 + loop.Results;
        }

        AddPlain(start, graph.Count);
    }

    public Graph Graph { get; }

    public int Variables { get; }

    /// <summary>The number of places.</summary>
    public int Size { get; private set; }

    public IReadOnlyList<Block> Blocks => _blocks;

    public Loop? LoopAt(int n) => _uses[n] > 0 && Graph[n] is { Op: Op.Call } call ? Graph.Table[call.C] as Loop : null;

    public int Uses(int n) => _uses[n];

    private bool[] Varying()
    {
        var varies = new bool[Graph.Count];
        varies.AsSpan(0, Variables).Fill(true);
        for (var n = Graph.Inputs; n < varies.Length; n++)
        {
            var node = Graph[n];
            varies[n] = node.Op == Op.Inputs && node.A < Variables;
            foreach (var operand in node.Op is Op.Less or Op.Floor ? [] : node.Operands)
                varies[n] |= varies[operand];
        }

        return varies;
    }

    /// <summary>Whether each node is read outside its own stretch of plain operations.</summary>
    private bool[] Stored()
    {
        var isStored = new bool[Graph.Count];
        foreach (var output in Graph.Outputs)
            isStored[output] = true;
        for (int n = Graph.Inputs, start = 0; n < Graph.Count; n++)
        {
            start = LoopAt(n) is null ? start : n;
            foreach (var operand in OperandsOf(n))
                isStored[operand] |= operand < start;
        }

        return isStored;
    }

    /// <summary>Of a stretch of inputs, which only a loop takes, just the first.</summary>
    private ReadOnlySpan<int> OperandsOf(int n) => Graph[n].Op switch
    {
        _ when _uses[n] == 0 => [],
        Op.Join or Op.Result => [],
        Op.Call => new OperandList(Graph, n).Firsts,
        _ => Graph.Operations[n - Graph.Inputs].Operands,
    };

    private void AddPlain(int start, int end)
    {
        int[] nodes = [.. Enumerable.Range(start, end - start).Where(n => _uses[n] > 0 && Graph[n].Op is not (Op.Join or Op.Inputs))];
        var stored = Array.FindAll(nodes, n => _isStored[n]);
        if (stored.Length == 0)
            return;
        int[] reads = [.. nodes.SelectMany(n => OperandsOf(n).ToArray()).Where(operand => operand < start).Distinct()];
        var builder = new GraphBuilder(reads.Length);
        var counterparts = reads.Index().ToDictionary(read => read.Item, read => read.Index);
        foreach (var n in nodes)
            counterparts[n] = Copy(n, builder, counterparts);
        var body = builder.Finish(Array.ConvertAll(stored, n => counterparts[n]), []);
        _blocks.Add(new Block(body, Shared(reads), Shared(stored))
        {
            Held = Held(reads.Select(n => _varies[n])),
            Computed = [.. Enumerable.Range(0, reads.Length).Where(read => reads[read] >= Graph.Inputs)],
        });
    }

    private int Copy(int n, GraphBuilder builder, Dictionary<int, int> counterparts)
    {
        var node = Graph[n];
        Span<int> fields = [node.A, node.B, node.UsesTable ? builder.Entry(Graph.Table[node.C]) : node.C];
        if (node.Op == Op.Call)
        {
            var operands = new OperandList(Graph, n)[..].Select(operand => counterparts[operand]);
            fields[0] = operands.Aggregate((list, operand) => builder.Append(new Node(Op.Join, list, operand)));
        }

        for (var i = 0; node.Op != Op.Call && i < node.Operands.Length; i++)
            fields[i] = counterparts[fields[i]];
        return builder.Append(new Node(node.Op, fields[0], fields[1], fields[2]));
    }

    private void AddLoop(Loop loop, int call)
    {
        var (body, rows) = (loop.Body, loop.Rows);
        var operands = new OperandList(Graph, call);
        var captures = operands[body.States..body.FirstPick];
        var lists = body.Lists.Distinct().ToDictionary(list => list, list => ListAt(operands, list, rows.Count));
        var picks = loop.Picks.Zip(body.Lists, (indices, list) => lists[list].Pick(indices));
        var states = Spaced(Reserve((rows.Count + 1L) * body.States), body.States, body.States);
        bool[] varies =
        [
            .. states.Select(_ => _varies[call]),
            .. captures.Select(n => _varies[n]),
            .. body.Lists.Select(list => lists[list].Varies),
        ];
        var results = Spaced(call + 1, body.Outputs, stride: loop.Kind == LoopKind.Map ? body.Outputs : 0);
        var block = new Block(body.Graph, [.. states, .. Shared(captures), .. picks], results, rows, Traversal.Independent)
        {
            Held = Held(varies),
            Call = call,
        };
        if (_takesShortcuts && body.Shortcut is { } shortcut)
            block = AfterChoices(block, shortcut, operands);
        _blocks.AddRange(loop.Kind switch
        {
            LoopKind.Largest => Largest(block with { RowAt = Reserve(1) }),
            LoopKind.Fold => Fold(block, Shared(operands[..body.States]), states),
            _ => [block],
        });
    }

    /// <summary>Where a list's items at some indices lie, and whether any item varies. Among inputs, the variables come first.</summary>
    private (Func<Places, Places> Pick, bool Varies) ListAt(OperandList operands, Range list, int rows)
    {
        var stretches = operands.Stretches(list).ToArray();
        var varies = Array.Exists(stretches, stretch => _varies[stretch.First]);
        if (stretches is [var only])
            return (indices => indices + only.First, varies);
        var nodes = operands[list];
        return (indices => indices.Through(nodes, rows), varies);
    }

    /// <summary>Adds a block that stores each row's choices, and gives the one that reads by them.</summary>
    private Block AfterChoices(Block block, Shortcut shortcut, OperandList operands)
    {
        Places[] choices = [.. shortcut.Choices.Outputs.Select(_ => new Places(Reserve(block.Count), Stride: 1))];
        _blocks.Add(block with { Body = shortcut.Choices, Adds = choices, IsFlat = true });
        var lookups = Array.ConvertAll(shortcut.Lookups, lookup => new Places(0, 0, operands[lookup.List], choices[lookup.Choice].Start));
        var held = Held(lookups.Select(lookup => Array.Exists(lookup.Offsets!, n => _varies[n])));
        return block with
        {
            Body = shortcut.Graph,
            Reads = [.. block.Reads, .. lookups],
            Held = [.. block.Held, .. held.Select(lookup => block.Reads.Length + lookup)],
        };
    }

    private static Block[] Largest(Block block) =>
        [block with { Traversal = Traversal.Search, IsFlat = true }, block with { Traversal = Traversal.Found }];

    /// <summary>Each row reads one state and writes the next, and all are kept for the way back.</summary>
    private Block[] Fold(Block block, Places[] first, Places[] states)
    {
        var identity = Recorder.Record(states.Length, x => x);
        var last = Shared([.. states.Select(state => state[block.Count])]);
        return
        [
            new(identity, first, Shared([.. states.Select(state => state[0])])) { Held = Held(first.Select(n => _varies[n.Start])) },
            block with { Adds = [.. states.Select(state => state + states.Length)], Traversal = Traversal.Forward },
            new(identity, last, block.Adds) { Held = Held(states.Select(_ => block.Varies)) },
        ];
    }

    private int Reserve(long places)
    {
        if (Size + places > MultiDualField<double>.MaxCoefficients)
            throw new InvalidOperationException($"The loops keep more numbers than the limit of {MultiDualField<double>.MaxCoefficients}.");
        Size += (int)places;
        return Size - (int)places;
    }

    private static Places[] Shared(int[] nodes) => Array.ConvertAll(nodes, n => new Places(n));

    private static Places[] Spaced(int first, int count, int stride) =>
        [.. Enumerable.Range(first, count).Select(n => new Places(n, stride))];

    private static int[] Held(IEnumerable<bool> varies) => [.. varies.Index().Where(read => !read.Item).Select(read => read.Index)];
}
