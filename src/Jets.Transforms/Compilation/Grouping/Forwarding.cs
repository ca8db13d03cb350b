namespace Jets.Transforms;

/// <summary>
/// Finds the width of each node, and makes every gather read from where its lanes are computed, or drops it if it moves none.
/// </summary>
internal static class Forwarding
{
    public static Graph Of(Graph graph, int[] inputWidths, out int[] widths)
    {
        var builder = new GraphBuilder(graph.Inputs);
        var uses = graph.CountUses();
        var counterparts = new int[graph.Count];
        var (lanes, views) = (new List<int>(inputWidths), new Dictionary<int, Pick>());
        for (var n = 0; n < graph.Count; n++)
        {
            var node = graph.Nodes[n];
            counterparts[n] = node.Op switch
            {
                _ when uses[n] == 0 => n,
                Op.Input or Op.Join or Op.Inputs => n,
                Op.Gather => Gather(Calls.Operands(graph.Nodes, node), ((PerLane<Pick>)graph.Table[node.C]).Items),
                Op.Call => Call(node),
                Op.Result => Gather([node.A], [new Pick(0, node.B)]),
                _ => Copy(node),
            };
        }

        widths = [.. lanes];
        return builder.Finish(Array.ConvertAll(graph.Outputs, output => counterparts[output]), []);

        int Append(Node node, int width)
        {
            lanes.Add(width);
            return builder.Append(node);
        }

        int Copy(Node old)
        {
            var node = builder.Adopted(old, counterparts, graph.Table);
            var width = node.Op == Op.Lanes ? ((PerLane<double>)graph.Table[old.C]).Items.Length : 1;
            foreach (var operand in node.Op == Op.Total ? [] : node.Operands)
                width = Math.Max(width, lanes[operand]);
            return Append(node, width);
        }

        // Its operands are the lanes of one node, and its results are its own lanes.
        int Call(Node node)
        {
            var operands = Calls.Operands(graph.Nodes, node);
            var gathered = Gather(operands, [.. operands.Select((_, place) => new Pick(place, 0))]);
            var subprogram = (ISubprogram)graph.Table[node.C];
            return Append(new Node(Op.Call, gathered, operands.Length, builder.Entry(subprogram)), subprogram.Results);
        }

        int Gather(int[] oldSources, Pick[] wanted)
        {
            var starts = Array.ConvertAll(oldSources, source => Start(counterparts[source]));
            var picks = new Pick[wanted.Length];
            for (var lane = 0; lane < picks.Length; lane++)
            {
                var (start, stride) = starts[wanted[lane].Source];
                picks[lane] = new(start.Source, start.Lane + stride * wanted[lane].Lane);
            }

            if (!picks.AsSpan().ContainsAnyExcept(picks[0]))
                picks = [picks[0]];
            var first = picks[0];
            var isView = IsRun(picks);
            if (isView && picks.Length == lanes[first.Source])
                return first.Source;
            var list = NumberSources(picks).Aggregate((joined, source) => Append(new Node(Op.Join, joined, source), 0));
            var gather = Append(new Node(Op.Gather, list, 0, builder.Entry(new PerLane<Pick>(picks))), picks.Length);
            if (isView)
                views[gather] = first;
            return gather;
        }

        // Where the lanes of a node begin. One number stands for all.
        (Pick Start, int Stride) Start(int source) => (views.GetValueOrDefault(source, new Pick(source, 0)), lanes[source] == 1 ? 0 : 1);
    }

    /// <summary>The node and lane that each lane of a gather reads.</summary>
    public static Pick[] Picks(Graph graph, in Node gather)
    {
        var sources = Calls.Operands(graph.Nodes, gather);
        return Array.ConvertAll(((PerLane<Pick>)graph.Table[gather.C]).Items, pick => pick with { Source = sources[pick.Source] });
    }

    /// <summary>Whether a gather is a stretch of one source, which is read in place.</summary>
    public static bool IsView(Graph graph, in Node node) => node.Op == Op.Gather && IsRun(((PerLane<Pick>)graph.Table[node.C]).Items);

    /// <summary>Lists the sources of some picks, and gives each pick the place of its own in that list.</summary>
    private static int[] NumberSources(Pick[] picks)
    {
        var places = new OrderedDictionary<int, int>();
        for (int lane = 0, source = -1, place = 0; lane < picks.Length; lane++)
        {
            // Neighbours mostly have one source.
            if (picks[lane].Source != source)
            {
                source = picks[lane].Source;
                places.TryAdd(source, places.Count, out place);
            }

            picks[lane] = new(place, picks[lane].Lane);
        }

        return [.. places.Keys];
    }

    private static bool IsRun(Pick[] picks)
    {
        var lane = 0;
        while (lane < picks.Length && picks[lane] == picks[0] with { Lane = picks[0].Lane + lane })
            lane++;
        return lane == picks.Length;
    }
}
