namespace Jets.Transforms;

internal enum LoopKind
{
    Sum,

    /// <summary>The outputs of the row whose first is largest. On a tie any second output decides, and then the order.</summary>
    Largest,

    /// <summary>The outputs of every row, row by row.</summary>
    Map,

    /// <summary>The state after the last row.</summary>
    Fold,
}

/// <summary>A body that is run for each row of a table. It means its unrolled form, which is its expansion.</summary>
internal sealed class Loop(LoopKind kind, DataTable rows, LoopBody body) : Subprogram
{
    // The kernel of the number type that asked last. A race only makes it twice.
    private object? _values;

    public LoopKind Kind { get; } = kind;

    public DataTable Rows { get; } = rows;

    public LoopBody Body { get; } = body;

    /// <summary>For each pick, its index in each row.</summary>
    public Places[] Picks => field ??= PickedPlaces.Of(Body, Rows);

    public override int Results => Kind == LoopKind.Map ? Rows.Count * Body.Outputs : Body.Outputs;

    public override bool TakesLists => true;

    /// <summary>About how many nodes it unrolls to.</summary>
    public long Operations => (long)Rows.Count * Math.Max(Body.Graph.Count - Body.Graph.Inputs + Rows.Columns, Body.Outputs);

    /// <summary>About how many nodes a graph has once it is expanded.</summary>
    public static long UnrolledSize(Graph graph)
    {
        long size = graph.Count;
        foreach (var node in graph.Operations)
            size += node.Op == Op.Call && graph.Table[node.C] is Loop loop ? loop.Operations : 0;
        return size;
    }

    /// <summary>Records a loop. Only a fold has a state.</summary>
    public static Expr[] Of(LoopKind kind, DataTable rows, ReadOnlySpan<Expr> state, Func<Expr[], Expr[], Expr[]> step)
    {
        var (body, operands) = RowRecording.Of(state, rows.Columns, step);
        if (kind == LoopKind.Fold)
            Require.Length(body.Outputs, state.Length, "The state that a step gives", "the first state has length");
        if (kind == LoopKind.Map && (long)rows.Count * body.Outputs > GraphBuilder.MaxNodes)
            throw new ArgumentException($"{rows.Count} rows of {body.Outputs} outputs are past the limit of {GraphBuilder.MaxNodes}.");
        return new Loop(kind, rows, body).Call(operands);
    }

    /// <summary>Within the body of another loop it is unrolled, so that the lanes hold the rows of that one.</summary>
    public override Expr[] Call(ExprList operands)
    {
        var outer = operands.Recorder?.Owner as RowRecording;
        if (Rows.Count == 0 || Body.Outputs == 0 || outer is not null)
            return new Unrolling(this, Body.Graph, operands.ToArray()).Results(outer);

        // A bad index is an error now, where the loop is written.
        _ = Picks;
        return base.Call(operands);
    }

    public override Expr[] Expand(Expr[] operands, int order) => new Unrolling(this, Expanded(Body.Graph, order), operands).Results();

    public override void NoteValueRead() => Rows.Kernels.NoteUnrolling();

    public override bool Equals(object? obj) => obj is Loop other && (Kind, Rows) == (other.Kind, other.Rows) && Body.IsSameAs(other.Body);

    public override int GetHashCode() => Body.Graph.Fingerprint();

    public override string ToString() => $"{Kind.ToString().ToLowerInvariant()}_of_{Rows.Count}_rows";

    protected override void Compute<T>(ReadOnlySpan<T> operands, Span<T> results)
    {
        if (_values is not Kernel<T> kernel)
        {
            var alone = Recorder.Record(operands.Length, x => base.Call(ExprList.Of(x)));
            _values = kernel = LoopKernels.Of<T>(alone, variables: 0, new Operator(OperatorKind.Values), isReused: false).Kernel;
        }

        var workspace = kernel.Rent();
        operands.CopyTo(workspace.Inputs);
        workspace.Run();
        workspace.Outputs[..results.Length].CopyTo(results);
        kernel.Return(workspace);
    }
}
