using System.Runtime.CompilerServices;

namespace Jets.Transforms;

/// <summary>Like nodes that share instructions, one to a lane.</summary>
/// <param name="Shape">What they do.</param>
/// <param name="Members">The rank of the node in each lane.</param>
/// <param name="Totals">For one long sum, the places of the terms of each shape that are added across lanes.</param>
/// <param name="Alone">The places of the other operands.</param>
internal sealed record Group(LikeNodes Shape, int[] Members, int[][] Totals, int[] Alone);

/// <summary>
/// Splits each shape into groups and orders their lanes. It works from the outputs down, and gives a consumer its
/// operands in its own lanes where it can, since any other arrangement costs a gather.
/// </summary>
internal sealed class Packing(ShapeTables tables, int narrowest)
{
    /// <summary>A run of like terms this long is worth adding across lanes.</summary>
    private const int ShortestTotal = 16;

    /// <summary>A group this wide wastes few lanes, however much of its shape it leaves behind.</summary>
    private const int AmpleWidth = 32;

    /// <summary>Each layer is code of its own, so more than this many are left as one group.</summary>
    private const int MostLayers = 12;

    private readonly List<int[]>?[] _requests = new List<int[]>?[tables.Shapes.Count];
    private readonly List<Group> _groups = [];

    /// <summary>The groups, operands first. Inputs and constants are in none.</summary>
    public List<Group> Groups()
    {
        foreach (var alike in tables.Outputs.GroupBy(output => output.Shape, output => output.Rank))
            Request(alike.Key, [.. alike]);
        for (var index = tables.Shapes.Count - 1; index >= 0; index--)
        {
            if (_requests[index] is { } wanted)
                Pack(tables.Shapes[index], wanted);
            _requests[index] = null;
        }

        _groups.Reverse();
        return _groups;
    }

    /// <summary>Marks the members as placed, unless one is already or comes twice.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool TryClaim(int[] members, bool[] isPlaced)
    {
        var claimed = 0;
        while (claimed < members.Length && !isPlaced[members[claimed]])
            isPlaced[members[claimed++]] = true;
        foreach (var member in members.AsSpan(0, claimed < members.Length ? claimed : 0))
            isPlaced[member] = false;
        return claimed == members.Length;
    }

    private static int[][] Totals(LikeNodes[] terms, int shortest) => terms.Length < shortest ? [] :
    [
        .. Enumerable.Range(0, terms.Length)
            .GroupBy(place => terms[place], (_, places) => places.ToArray())
            .Where(places => places.Length >= shortest),
    ];

    private void Pack(LikeNodes shape, List<int[]> wanted)
    {
        var members = InOrderOfOrigins(shape, wanted);
        var shortest = Layers(shape, members) is [_, .., var last] ? last.Length : narrowest;
        var isPlaced = new bool[shape.Count];
        foreach (var lanes in wanted.Where(lanes => lanes.Length >= shortest).OrderByDescending(lanes => lanes.Length))
        {
            var isLarge = lanes.Length >= AmpleWidth || 3 * lanes.Length > members.Length - 1;
            if (isLarge && TryClaim(lanes, isPlaced))
                Place(shape, lanes);
        }

        foreach (var lanes in Layers(shape, Array.FindAll(members, member => !isPlaced[member])))
            Place(shape, lanes);
    }

    /// <summary>Each member that is wanted, once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] InOrderOfOrigins(LikeNodes shape, List<int[]> wanted)
    {
        var isWanted = new bool[shape.Count];
        foreach (var lanes in wanted)
        {
            foreach (var member in lanes)
                isWanted[member] = true;
        }

        // The rank stands in the lower half of a key.
        var keys = new long[isWanted.AsSpan().Count(true)];
        for (int member = 0, place = 0; member < isWanted.Length; member++)
        {
            if (isWanted[member])
                keys[place++] = (long)shape.Origins[member] << 32 | (uint)member;
        }

        Array.Sort(keys);
        return Array.ConvertAll(keys, key => (int)key);
    }

    /// <summary>
    /// Where each origin has a few nodes, as a pair of bodies has a force along each axis, the first of each make one group, the second
    /// another, and so on. Then each lines up with what they share.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[][] Layers(LikeNodes shape, int[] members)
    {
        var layers = new int[members.Length];
        var deepest = 0;
        for (var i = 1; i < layers.Length; i++)
        {
            layers[i] = shape.Origins[members[i]] == shape.Origins[members[i - 1]] ? layers[i - 1] + 1 : 0;
            deepest = Math.Max(deepest, layers[i]);
        }

        return deepest is > 0 and < MostLayers && layers.AsSpan().Count(deepest) >= AmpleWidth
            ? [.. members.Index().GroupBy(member => layers[member.Index], member => member.Item, (_, layer) => layer.ToArray())]
            : [members];
    }

    private void Request(LikeNodes shape, int[] lanes)
    {
        if (shape.OperandShapes.Length > 0)
            (_requests[shape.Index] ??= []).Add(lanes);
    }

    private void Place(LikeNodes shape, int[] members)
    {
        if (members.Length == 0)
            return;
        var shortest = Math.Max(ShortestTotal, members.Length < narrowest ? 0 : members.Length + 1);
        var totals = Totals(shape.OperandShapes, shortest);
        var isInTotal = new bool[shape.OperandShapes.Length];
        foreach (var places in totals)
            Array.ForEach(places, place => isInTotal[place] = true);
        int[] alone = [.. Enumerable.Range(0, isInTotal.Length).Where(place => !isInTotal[place])];
        foreach (var lanes in members.Length < narrowest || totals.Length > 0 ? members.Chunk(1) : [members])
        {
            _groups.Add(new Group(shape, lanes, totals, alone));
            foreach (var place in alone)
                Request(shape.OperandShapes[place], shape.Operands(lanes, place));
            foreach (var places in totals)
                Request(shape.OperandShapes[places[0]], shape.Operands(lanes[0], places));
        }
    }
}
