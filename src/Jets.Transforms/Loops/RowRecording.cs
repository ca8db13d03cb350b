namespace Jets.Transforms;

/// <summary>Records the body of a loop, once for all rows.</summary>
internal sealed class RowRecording
{
    private readonly PathMerging _paths = new("The body of a loop over rows");
    private readonly Recorder _recorder;
    private readonly List<ExprList> _lists = [];
    private readonly List<Picked> _picks = [];
    private readonly List<Picked> _lookups = [];
    private readonly Dictionary<int, Expr> _shortcuts = [];
    private readonly int _states;
    private readonly int _columns;

    private RowRecording(int states, int columns)
    {
        _states = states;
        _columns = columns;
        _recorder = _paths.NewRecorder(states + columns, owner: this);
    }

    /// <summary>The body, and the operands of its loop.</summary>
    public static (LoopBody Body, ExprList Operands) Of(ReadOnlySpan<Expr> state, int columns, Func<Expr[], Expr[], Expr[]> step) =>
        new RowRecording(state.Length, columns).Record(state.ToArray(), step);

    /// <summary>The element at an index that is data. From a list that differs between rows, a pick of the index checks it.</summary>
    public Expr Pick(ReadOnlySpan<Expr> list, Expr index) => ListOf(list) is { } known
        ? Read(_picks, known, index, [.. _paths.Path])
        : Picking.Choose(list, Pick([.. Enumerable.Range(0, list.Length).Select(i => (Expr)i)], index));

    /// <summary>For a shortcut: the element at an index that is sure to be in range, and need not be data.</summary>
    public Expr LookUp(ReadOnlySpan<Expr> list, Expr index) =>
        ListOf(list) is { } known ? Read(_lookups, known, index, path: []) : Picking.Choose(list, index);

    /// <summary>An expression that has an equal with lookups, which is recorded first. A fold cannot choose ahead of its steps.</summary>
    public Expr WithShortcut(Expr plain, Func<Expr> equal)
    {
        if (_states > 0 || plain.Recorder != _recorder)
            return plain;
        var shortcut = _recorder.Append(Op.Subtract, equal(), 0);
        var either = _recorder.Append(Op.Subtract, plain, shortcut);
        _shortcuts[either.Index] = shortcut;
        return either;
    }

    /// <summary>The number of a list, or null if it differs between rows.</summary>
    private int? ListOf(ReadOnlySpan<Expr> list)
    {
        var known = 0;
        while (known < _lists.Count && !_lists[known].IsSameAs(list))
            known++;
        if (known < _lists.Count)
            return known;
        var added = ExprList.Of(list);
        if (added.Recorder is { } home && Recorder.Innermost(home, _recorder) == home)
            return null;
        _lists.Add(added);
        return known;
    }

    /// <summary>One that an earlier turn of this way has made is still good.</summary>
    private Expr Read(List<Picked> reads, int list, Expr index, (Expr Condition, bool Outcome)[] path)
    {
        if (reads.Find(read => read.List == list && read.Index.IsSameAs(index) && read.IsOn(path)) is { } earlier)
            return earlier.Value;
        reads.Add(new Picked(list, index, path, _recorder.AppendInput(), Slot: _recorder.Captures.Count - 1));
        return reads[^1].Value;
    }

    private (LoopBody, ExprList) Record(Expr[] state, Func<Expr[], Expr[], Expr[]> step)
    {
        var open = _recorder.Run(x =>
        {
            var outputs = _paths.Outputs(() => UserLambda.Call((row, _) => step(x[.._states], row), x[_states..], [], "row"));
            var isData = AreData();
            return [.. outputs, .. _picks.Select(pick => pick.IndexWhereReached(isData, _lists[pick.List].Count))];
        });
        int[] captured = [.. Enumerable.Range(0, _recorder.Captures.Count).Except(_picks.Concat(_lookups).Select(read => read.Slot))];
        var (operands, lists) = Operands([.. state, .. captured.Select(slot => _recorder.Captures[slot])]);
        int[] slots = [.. captured, .. _picks.Select(pick => pick.Slot)];
        var outputs = open.Outputs[..^_picks.Count];
        var plain = Resolved(open, takesShortcuts: false);
        var graph = Closed(plain.Giving(outputs), slots);
        var indices = Closed(plain.Giving(open.Outputs[^_picks.Count..]), slots);
        var body = new LoopBody(graph, indices, _states, captured.Length, [.. _picks.Select(pick => lists[pick.List])]);
        if (_lookups.Count == 0)
            return (body, operands);

        int[] choices = [.. _lookups.Select(lookup => lookup.Index.Index).Distinct()];
        var shortcut = new Shortcut(
            Closed(plain.Giving(choices), slots),
            Closed(Resolved(open, takesShortcuts: true).Giving(outputs), [.. slots, .. _lookups.Select(lookup => lookup.Slot)]),
            [.. _lookups.Select(lookup => (Array.IndexOf(choices, lookup.Index.Index), lists[lookup.List]))]);
        return (body with { Shortcut = shortcut }, operands);
    }

    /// <summary>A call needs an operand, so one with none gets a 0.</summary>
    private (ExprList Operands, Range[] Lists) Operands(Expr[] first)
    {
        var lists = new Range[_lists.Count];
        for (int l = 0, start = first.Length; l < lists.Length; start += _lists[l++].Count)
            lists[l] = start..(start + _lists[l].Count);
        var operands = ExprList.Joined([ExprList.Of(first), .. _lists]);
        return (operands.Count == 0 ? ExprList.Of([Expr.Zero]) : operands, lists);
    }

    /// <summary>A node with two forms has them for its operands. It becomes one of them, less the 0 that its shortcut is less.</summary>
    private Graph Resolved(Graph open, bool takesShortcuts)
    {
        Node[] nodes = [.. open.Nodes];
        foreach (var (either, shortcut) in _shortcuts)
            nodes[either] = new Node(Op.Subtract, takesShortcuts ? shortcut.Index : nodes[either].A, nodes[shortcut.Index].B);
        return new Graph(open.Inputs, nodes, open.Table, open.Outputs, []);
    }

    /// <summary>The graph with all its inputs declared: the state, these of the recorder's further inputs, and the row.</summary>
    private Graph Closed(Graph open, int[] slots) => Recorder.Record(_states + slots.Length + _columns, x =>
    {
        Expr[] inputs = [.. x[.._states], .. x[^_columns..], .. new Expr[_recorder.Captures.Count]];
        foreach (var (place, slot) in slots.Index())
            inputs[_states + _columns + slot] = x[_states + place];
        return Subprogram.Replay(open, inputs, (call, operands) => call.Call(operands));
    });

    /// <summary>Whether each node follows from rows alone: this loop's, and those of the loops around it.</summary>
    private bool[] AreData()
    {
        var nodes = _recorder.Builder.Nodes;
        var isData = new bool[nodes.Length];
        var around = new Dictionary<RowRecording, bool[]>();
        for (var n = 0; n < nodes.Length; n++)
        {
            var slot = nodes[n].A - _states - _columns;
            isData[n] = nodes[n].Op != Op.Input || (slot < 0 ? n >= _states : IsDataAround(_recorder.Captures[slot]));
            foreach (var operand in nodes[n].Operands)
                isData[n] &= isData[operand];
        }

        return isData;

        bool IsDataAround(Expr capture) => capture.Recorder?.Owner is RowRecording outer
            && (around.TryGetValue(outer, out var known) ? known : around[outer] = outer.AreData())[capture.Index];
    }

    private sealed record Picked(int List, Expr Index, (Expr Condition, bool Outcome)[] Path, Expr Value, int Slot)
    {
        public bool IsOn((Expr Condition, bool Outcome)[] path) => Path.Length <= path.Length
            && Path.Zip(path, (own, other) => own.Condition.IsSameAs(other.Condition) && own.Outcome == other.Outcome).All(same => same);

        /// <summary>
        /// In a row whose data lead past the pick, the index may be anything, such as a mark for a missing group. A good one is kept
        /// even there, since a comparison may come out otherwise in another precision.
        /// </summary>
        public Expr IndexWhereReached(bool[] isData, int length)
        {
            var whole = Expr.Floor(Truth.Holds(Index));
            var nearest = Piecewise.Min(Piecewise.Max(whole, 0), length - 1);
            return Path.Where(turn => isData[turn.Condition.Index]).Aggregate(Index, (index, turn) =>
                Piecewise.Select(turn.Condition, turn.Outcome ? index : nearest, turn.Outcome ? nearest : index));
        }
    }
}
