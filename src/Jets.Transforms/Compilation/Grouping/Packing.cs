namespace Jets.Transforms;

/// <summary>Like nodes that share instructions, one to a lane.</summary>
/// <param name="Members">The node in each lane.</param>
/// <param name="Totals">For one long sum, the places of the terms of each shape that are added across lanes.</param>
internal sealed record Group(int[] Members, int[][] Totals);

/// <summary>
/// Splits each shape into groups and orders their lanes. It works from the outputs down, and gives a consumer its
/// operands in its own lanes where it can, since any other arrangement costs a gather.
/// </summary>
internal static class Packing
{
    /// <summary>A run of like terms this long is worth adding across lanes.</summary>
    private const int ShortestTotal = 16;

    /// <summary>A group this wide wastes few lanes, however much of its shape it leaves behind.</summary>
    private const int AmpleWidth = 32;

    /// <summary>The groups, operands first. Inputs and constants are in none.</summary>
    public static List<Group> Of(Graph graph, Form?[] forms, int narrowest)
    {
        var requests = new SortedDictionary<int, List<int[]>>();
        var (groups, placed) = (new List<Group>(), new bool[graph.Count]);
        foreach (var outputs in graph.Outputs.GroupBy(output => forms[output]!.Shape))
            Request([.. outputs]);
        for (var shape = forms.Max(form => form?.Shape ?? 0); shape >= 0; shape--)
        {
            if (!requests.Remove(shape, out var wanted))
                continue;
            var members = wanted.SelectMany(lanes => lanes).Distinct().Order().ToArray();
            foreach (var lanes in wanted.Where(lanes => lanes.Length >= narrowest).OrderByDescending(lanes => lanes.Length))
            {
                var isLarge = lanes.Length >= AmpleWidth || 3 * lanes.Length > members.Length - 1;
                if (isLarge && !lanes.Any(n => placed[n]) && lanes.Distinct().Count() == lanes.Length)
                    Place(lanes);
            }

            Place([.. members.Where(n => !placed[n])]);
        }

        groups.Reverse();
        return groups;

        void Request(int[] lanes)
        {
            if (graph.Nodes[lanes[0]].Op is Op.Input or Op.Constant)
                return;
            requests.TryAdd(forms[lanes[0]]!.Shape, []);
            requests[forms[lanes[0]]!.Shape].Add(lanes);
        }

        void Place(int[] members)
        {
            if (members.Length == 0)
                return;
            var form = forms[members[0]]!;
            var totals = Totals(forms, form, Math.Max(ShortestTotal, members.Length < narrowest ? 0 : members.Length + 1));
            var alone = Enumerable.Range(0, form.Operands.Length).Except(totals.SelectMany(places => places)).ToArray();
            foreach (var lanes in members.Length < narrowest || totals.Length > 0 ? members.Chunk(1) : [members])
            {
                groups.Add(new Group(lanes, totals));
                foreach (var n in lanes)
                    placed[n] = true;
                foreach (var place in alone)
                    Request(Array.ConvertAll(lanes, n => forms[n]!.Operands[place]));
                foreach (var places in totals)
                    Request(Array.ConvertAll(places, place => forms[lanes[0]]!.Operands[place]));
            }
        }
    }

    private static int[][] Totals(Form?[] forms, Form form, int shortest) => form.Operands.Length < shortest ? [] :
    [
        .. Enumerable.Range(0, form.Operands.Length)
            .GroupBy(place => forms[form.Operands[place]]!.Shape, (_, places) => places.ToArray())
            .Where(places => places.Length >= shortest),
    ];
}
