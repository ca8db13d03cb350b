namespace Jets.Transforms;

/// <summary>
/// A bundle is a gather of single numbers. This pass gives each of its lanes an instruction of its own, which can then store straight
/// into that lane, and the gather needs no code.
/// </summary>
internal static class Bundling
{
    public static bool IsBundle(Graph graph, int[] widths, int n) =>
        graph.Nodes[n].Op == Op.Gather && widths[n] > 1
        && Array.TrueForAll(Calls.Operands(graph.Nodes, graph.Nodes[n]), source => widths[source] == 1);

    /// <summary>For a graph that has been forwarded. A copy is a product with 1, and follows its source at once.</summary>
    public static Graph Of(Graph graph, ref int[] widths)
    {
        var old = widths;
        var bundles = Enumerable.Range(0, graph.Count).Where(n => IsBundle(graph, old, n)).ToHashSet();
        if (bundles.Count == 0)
            return graph;
        var wanted = new int[graph.Count];
        foreach (var pick in bundles.SelectMany(n => Forwarding.Picks(graph, graph.Nodes[n])))
            wanted[pick.Source]++;

        var builder = new GraphBuilder(graph.Inputs);
        var lanes = new List<int>(old[..graph.Inputs]);
        var (counterparts, members) = (new int[graph.Count], new Stack<int>?[graph.Count]);
        var outputs = graph.Outputs.ToHashSet();
        var one = Append(Node.Constant(1), 1);
        for (var n = 0; n < graph.Count; n++)
        {
            var node = graph.Nodes[n];
            counterparts[n] = n < graph.Inputs ? n
                : bundles.Contains(n) ? Bundle(node)
                : Append(builder.Adopted(node, counterparts, graph.Table), old[n]);
            var isFree = !node.Operands.IsEmpty && node.Op is not (Op.Gather or Op.Total) && !outputs.Contains(n);
            for (var i = 0; i < wanted[n]; i++)
                (members[n] ??= []).Push(i == 0 && isFree ? counterparts[n] : Append(new Node(Op.Multiply, counterparts[n], one), 1));
        }

        widths = [.. lanes];
        return builder.Finish(Array.ConvertAll(graph.Outputs, output => counterparts[output]), []);

        int Append(Node node, int width)
        {
            lanes.Add(width);
            return builder.Append(node);
        }

        int Bundle(Node node)
        {
            var sources = Array.ConvertAll(Forwarding.Picks(graph, node), pick => members[pick.Source]!.Pop());
            var list = sources.Aggregate((joined, source) => Append(new Node(Op.Join, joined, source), 0));
            var selection = new PerLane<Pick>([.. sources.Select((_, lane) => new Pick(lane, 0))]);
            return Append(new Node(Op.Gather, list, 0, builder.Entry(selection)), sources.Length);
        }
    }
}
