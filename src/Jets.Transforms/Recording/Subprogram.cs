namespace Jets.Transforms;

/// <summary>
/// A function that stays one node, however much work it is. A sweep takes such a node for a constant: it gets its derivatives from
/// the plain operations that <see cref="Expand"/> puts in its place.
/// </summary>
internal abstract class Subprogram : ISubprogram
{
    public abstract int Results { get; }

    public virtual bool TakesLists => false;

    /// <summary>The graph with each call expanded, for derivatives up to an order.</summary>
    public static Graph Expanded(Graph graph, int order, bool keepsLoops = false) => !graph.HasCalls
        ? graph
        : Recorder.Rewrite(graph, (wanted, inputs) => Replay(wanted, inputs, (call, operands) =>
            keepsLoops && call.TakesLists ? call.Call(operands) : call.Expand(operands, order)));

    /// <summary>Records what the outputs of a graph need, with other results for its calls.</summary>
    public static Expr[] Replay(Graph graph, Expr[] inputs, Func<Subprogram, Expr[], Expr[]> resultsOf)
    {
        var uses = graph.CountUses();
        var values = new Expr[graph.Count];
        Expr[] results = [];
        for (var n = 0; n < values.Length; n++)
        {
            var node = graph.Nodes[n];
            if (uses[n] == 0 && node.Op != Op.Input)
                continue;
            if (node.Op == Op.Call)
                results = resultsOf((Subprogram)graph.Table[node.C], Array.ConvertAll(Calls.Operands(graph.Nodes, node), a => values[a]));
            else
                values[n] = node.Op == Op.Result ? results[node.B] : Evaluation.At<Expr>(n, graph.Nodes, graph.Table, inputs, values);
        }

        return Array.ConvertAll(graph.Outputs, output => values[output]);
    }

    public Expr[] Call(ReadOnlySpan<Expr> operands) => Call(ExprList.Of(operands));

    /// <summary>Records the call. There must be an operand.</summary>
    public virtual Expr[] Call(ExprList operands)
    {
        var results = new Expr[Results];
        if (operands.Recorder is { } recorder)
        {
            recorder.Append(this, operands, results);
            return results;
        }

        var estimates = new double[Results];
        var constants = operands.ToArray();
        Compute<double>(Array.ConvertAll(constants, operand => operand.Estimate), estimates);
        var call = new Expr(new ConstantFormula(Op.Call, this, constants), estimates[0]);
        return [.. estimates.Select((estimate, i) => new Expr(new ConstantFormula(Op.Result, i, [call]), estimate))];
    }

    /// <summary>Told when the value of a call on constants has left the recordings, as in a comparison or a cast.</summary>
    public virtual void NoteValueRead()
    {
    }

    /// <summary>Expressions with the values of the results, and with their derivatives up to an order.</summary>
    public abstract Expr[] Expand(Expr[] operands, int order);

    public void Evaluate<T>(ReadOnlySpan<T> operands, Span<T> results) where T : IFloatingPointIeee754<T>
    {
        if (Scalar.IsSymbolic<T>())
            ((T[])(object)Call((Expr[])(object)operands.ToArray())).CopyTo(results);
        else
            Compute(operands, results);
    }

    protected abstract void Compute<T>(ReadOnlySpan<T> operands, Span<T> results) where T : IFloatingPointIeee754<T>;
}
