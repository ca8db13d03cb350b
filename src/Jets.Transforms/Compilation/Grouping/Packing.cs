using System.Runtime.CompilerServices;

namespace Jets.Transforms;

/// <summary>Like nodes that share instructions, one to a lane.</summary>
/// <param name="Members">The node in each lane.</param>
/// <param name="Totals">For one long sum, the places of the terms of each shape that are added across lanes.</param>
/// <param name="Alone">The places of the other operands.</param>
internal sealed record Group(int[] Members, int[][] Totals, int[] Alone);

/// <summary>
/// Splits each shape into groups and orders their lanes. It works from the outputs down, and gives a consumer its
/// operands in its own lanes where it can, since any other arrangement costs a gather.
/// </summary>
internal sealed class Packing(Graph graph, Shapes shapes, int narrowest)
{
    /// <summary>A run of like terms this long is worth adding across lanes.</summary>
    private const int ShortestTotal = 16;

    /// <summary>A group this wide wastes few lanes, however much of its shape it leaves behind.</summary>
    private const int AmpleWidth = 32;

    /// <summary>Each layer is code of its own, so more than this many are left as one group.</summary>
    private const int MostLayers = 12;

    private readonly List<int[]>?[] _requests = new List<int[]>?[shapes.Count];
    private readonly List<Group> _groups = [];
    private readonly bool[] _isPlaced = new bool[graph.Count];
    private readonly bool[] _isSeen = new bool[graph.Count];
    private readonly int[] _origins = Origins(graph);

    /// <summary>The groups, operands first. Inputs and constants are in none.</summary>
    public List<Group> Groups()
    {
        foreach (var outputs in graph.Outputs.GroupBy(output => shapes[output]))
            Request([.. outputs]);
        for (var shape = shapes.Count - 1; shape >= 0; shape--)
        {
            if (_requests[shape] is not { } wanted)
                continue;
            _requests[shape] = null;
            var members = Distinct(wanted);
            members.Sort((a, b) => _origins[a] == _origins[b] ? a - b : _origins[a] - _origins[b]);
            var shortest = Layers(members) is [_, .., var last] ? last.Length : narrowest;
            foreach (var lanes in wanted.Where(lanes => lanes.Length >= shortest).OrderByDescending(lanes => lanes.Length))
            {
                var isLarge = lanes.Length >= AmpleWidth || 3 * lanes.Length > members.Count - 1;
                if (isLarge && !Array.Exists(lanes, n => _isPlaced[n]) && Distinct([lanes]).Count == lanes.Length)
                    Place(lanes);
            }

            foreach (var lanes in Layers(members.FindAll(n => !_isPlaced[n])))
                Place(lanes);
        }

        _groups.Reverse();
        return _groups;
    }

    /// <summary>
    /// For each node, the latest of the operations on inputs that it descends from. A reverse sweep numbers its nodes backward,
    /// but in this order they line up with the forward values that they read.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Origins(Graph graph)
    {
        var origins = new int[graph.Count];
        for (var n = graph.Inputs; n < origins.Length; n++)
        {
            foreach (var operand in graph.Nodes[n].Operands)
                origins[n] = Math.Max(origins[n], origins[operand]);
            if (origins[n] == 0 && graph.Nodes[n].Op != Op.Constant)
                origins[n] = n;
        }

        return origins;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<int> Distinct(List<int[]> lists)
    {
        var distinct = new List<int>(lists[0].Length);
        foreach (var lanes in lists)
        {
            foreach (var n in lanes)
            {
                if (!_isSeen[n])
                    distinct.Add(n);
                _isSeen[n] = true;
            }
        }

        distinct.ForEach(n => _isSeen[n] = false);
        return distinct;
    }

    /// <summary>
    /// Where each origin has a few nodes, as a pair of bodies has a force along each axis, the first of each make one group, the second
    /// another, and so on. Then each lines up with what they share.
    /// </summary>
    private int[][] Layers(List<int> members)
    {
        var ranks = new int[members.Count];
        for (var i = 1; i < ranks.Length; i++)
            ranks[i] = _origins[members[i]] == _origins[members[i - 1]] ? ranks[i - 1] + 1 : 0;
        var deepest = ranks.DefaultIfEmpty().Max();
        return deepest is > 0 and < MostLayers && ranks.AsSpan().Count(deepest) >= AmpleWidth
            ? [.. members.Index().GroupBy(member => ranks[member.Index], member => member.Item, (_, layer) => layer.ToArray())]
            : [[.. members]];
    }

    private void Request(int[] lanes)
    {
        if (graph.Nodes[lanes[0]].Op is not (Op.Input or Op.Constant))
            (_requests[shapes[lanes[0]]] ??= []).Add(lanes);
    }

    private void Place(int[] members)
    {
        if (members.Length == 0)
            return;
        var sums = shapes.Sums;
        var shortest = Math.Max(ShortestTotal, members.Length < narrowest ? 0 : members.Length + 1);
        var totals = Totals(sums.Operands(members[0]).ToArray(), shortest);
        var isInTotal = new bool[sums.Operands(members[0]).Length];
        foreach (var places in totals)
            Array.ForEach(places, place => isInTotal[place] = true);
        int[] alone = [.. Enumerable.Range(0, isInTotal.Length).Where(place => !isInTotal[place])];
        foreach (var lanes in members.Length < narrowest || totals.Length > 0 ? members.Chunk(1) : [members])
        {
            _groups.Add(new Group(lanes, totals, alone));
            Array.ForEach(lanes, n => _isPlaced[n] = true);
            foreach (var place in alone)
                Request(Array.ConvertAll(lanes, n => sums.Operands(n)[place]));
            foreach (var places in totals)
                Request(Array.ConvertAll(places, place => sums.Operands(lanes[0])[place]));
        }
    }

    private int[][] Totals(int[] terms, int shortest) => terms.Length < shortest ? [] :
    [
        .. Enumerable.Range(0, terms.Length)
            .GroupBy(place => shapes[terms[place]], (_, places) => places.ToArray())
            .Where(places => places.Length >= shortest),
    ];
}
