namespace Jets.Transforms;

/// <summary>What some stretches of a program all do. An input stands before the first operation that reads it.</summary>
internal sealed class Pattern(Node[] nodes)
{
    /// <summary>The JIT takes as long for an operation as the interpreter for thousands, so a few stretches are not worth it.</summary>
    private const int FewestCompiled = 8;

    public Node[] Nodes { get; } = nodes;

    /// <summary>The number of stretches that have it.</summary>
    public int Count { get; set; }

    public bool IsCommon => Count >= FewestCompiled;

    public int Operations => IsOutput.Length;

    /// <summary>For each operation in turn, whether any of the stretches passes its value on.</summary>
    public bool[] IsOutput { get; } = new bool[nodes.Count(node => node.Op != Op.Input)];

    /// <summary>The pattern as a program. Its primitives are in the table of the whole.</summary>
    public Graph ToGraph(object[] table)
    {
        var builder = new GraphBuilder(inputs: Nodes.Length - Operations);
        var counterparts = new int[Nodes.Length];
        var operations = new List<int>();
        foreach (var (n, node) in Nodes.Index())
        {
            counterparts[n] = node.Op == Op.Input ? node.A : builder.Append(builder.Adopted(node, counterparts, table));
            if (node.Op != Op.Input)
                operations.Add(counterparts[n]);
        }

        return builder.Finish([.. operations.Where((_, place) => IsOutput[place])], []);
    }
}
