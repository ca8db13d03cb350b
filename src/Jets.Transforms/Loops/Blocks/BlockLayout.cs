namespace Jets.Transforms;

/// <summary>
/// A block's body, arranged for rows in lanes. Its inputs are what each row reads, its columns, and what all rows read.
/// Its outputs are what all rows add to, what each adds to, and what is watched.
/// </summary>
internal sealed class BlockLayout
{
    /// <summary>The body is the block's, simplified. Places that it <paramref name="overwrites"/> are not summed.</summary>
    public BlockLayout(Block block, Graph body, bool overwrites)
    {
        var uses = body.CountUses();
        var reads = Enumerable.Range(0, block.Reads.Length).Where(i => uses[i] > 0).ToLookup(i => block.Reads[i].IsShared);
        var adds = Enumerable.Range(0, block.Adds.Length).ToLookup(k => block.Adds[k].IsShared && !overwrites);
        Gathered = [.. reads[false].Select(i => block.Reads[i])];
        Columns = [.. Enumerable.Range(0, block.Columns).Where(column => uses[block.Reads.Length + column] > 0)];
        Broadcast = [.. reads[true].Select(i => block.Reads[i].Start)];
        Summed = [.. adds[true].Select(k => block.Adds[k].Start)];
        Scattered = [.. adds[false].Select(k => block.Adds[k])];
        Body = Arranged(
            body,
            uses,
            inputs: [.. reads[false], .. Columns.Select(column => block.Reads.Length + column), .. reads[true]],
            outputs: [.. adds[true], .. adds[false], .. Enumerable.Range(block.Adds.Length, block.Watch.Count)]);
    }

    public Graph Body { get; }

    public Places[] Gathered { get; }

    public int[] Columns { get; }

    public int[] Broadcast { get; }

    public int[] Summed { get; }

    public Places[] Scattered { get; }

    private static Graph Arranged(Graph body, int[] uses, int[] inputs, int[] outputs)
    {
        int[] counterparts = [.. Enumerable.Range(inputs.Length - body.Inputs, body.Count)];
        foreach (var (place, input) in inputs.Index())
            counterparts[input] = place;
        Node[] nodes =
        [
            .. inputs.Select((_, place) => new Node(Op.Input, place)),
            .. body.EachNode.Index().Skip(body.Inputs).Select(node => IsKept(node) ? node.Item.Renumbered(counterparts) : Node.Constant(0)),
        ];
        return new Graph(inputs.Length, nodes, body.Table, Array.ConvertAll(outputs, k => counterparts[body.Outputs[k]]), []);

        // One that nothing needs may read an input that is gone.
        bool IsKept((int Index, Node Item) node) => uses[node.Index] > 0 || (node.Item.Op == Op.Result && uses[node.Item.A] > 0);
    }
}
