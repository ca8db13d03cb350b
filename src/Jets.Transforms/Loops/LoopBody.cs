namespace Jets.Transforms;

/// <summary>A body that first chooses among some candidates, and is then a function of the one that it chose.</summary>
/// <param name="Choices">With the body's inputs, the index of each choice.</param>
/// <param name="Graph">The body. What it looks up comes after its picks.</param>
/// <param name="Lookups">For each of those, its choice, and where its list lies among the loop's operands.</param>
internal sealed record Shortcut(Graph Choices, Graph Graph, (int Choice, Range List)[] Lookups);

/// <summary>What a loop does with one row.</summary>
/// <param name="Graph">Its inputs are the state, what it captures, what it picks, and the row.</param>
/// <param name="Indices">With the same inputs, the index of each pick.</param>
/// <param name="States">The length of the state.</param>
/// <param name="Captures">The number of expressions that it uses from outside.</param>
/// <param name="Lists">For each pick, where its list lies among the loop's operands: after the state and the captures.</param>
internal sealed record LoopBody(Graph Graph, Graph Indices, int States, int Captures, Range[] Lists)
{
    /// <summary>The same function with less to differentiate, if there is one.</summary>
    public Shortcut? Shortcut { get; init; }

    public int FirstPick => States + Captures;

    public int FirstColumn => FirstPick + Lists.Length;

    public int Outputs => Graph.Outputs.Length;

    public bool IsSameAs(LoopBody other) =>
        (States, Captures) == (other.States, other.Captures)
        && Graph.IsSameAs(other.Graph)
        && Indices.IsSameAs(other.Indices)
        && Lists.SequenceEqual(other.Lists);

    /// <summary>Records a graph anew for one row. Constants fold as exact fractions, but data must round as in the loop's kernel.</summary>
    public static Expr[] OnData(Graph graph, Expr[] inputs)
    {
        var values = new Expr[graph.Count];
        for (var n = 0; n < values.Length; n++)
        {
            var node = graph.Nodes[n];
            values[n] = Evaluation.At<Expr>(n, graph.Nodes, graph.Table, inputs, values);
            if (node.Op is Op.Add or Op.Subtract or Op.Multiply or Op.Divide or Op.Mod or Op.Less)
                values[n] = Folding.WithoutFractions(node.Op, values[node.A], values[node.B], values[n]);
        }

        return Array.ConvertAll(graph.Outputs, output => values[output]);
    }

    /// <summary>Writes the picks among the inputs of the body, from the rest of those and from the loop's operands.</summary>
    public void FillPicks(Expr[] inputs, Expr[] operands, int? row = null)
    {
        foreach (var (p, index) in Lists.Length == 0 ? [] : OnData(Indices, inputs).Index())
            inputs[FirstPick + p] = Picking.Of(operands.AsSpan(Lists[p]), index, row);
    }
}
