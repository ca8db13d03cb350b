namespace Jets.Algebra;

/// <summary>
/// For one degree of a product, the pairs p &lt; q of lower monomials that land on each target. Of a target and its mirror image only
/// one is listed. Like targets come in groups of four, whose pairs take turns, by the degree of p. Gaps hold the pair (0, 0).
/// </summary>
internal sealed class MirrorPairs
{
    public const int Group = 4;

    private readonly Ring _ring;
    private readonly int[] _mirrors;
    private readonly int _degree;

    public MirrorPairs(Ring ring, int[] mirrors, int degree, Func<int, int, long> entryOf)
    {
        _ring = ring;
        _mirrors = mirrors;
        _degree = degree;
        Start = ring.Monomials.Start(degree);
        Places = new int[ring.Monomials.End(degree) - Start];
        var lowers = degree / 2;
        var counts = new int[Places.Length * lowers];
        ForEachPair((target, lower, _, _) => counts[target * lowers + lower]++);
        int[] listed = [.. Enumerable.Range(0, Places.Length).Where(target => target <= Mirror(target))];
        Array.Sort(Array.ConvertAll(listed, Rank), listed);
        Groups = (listed.Length + Group - 1) / Group;
        Bounds = [.. Enumerable.Range(0, lowers + 1).Select(_ => new int[Groups])];
        var next = new int[counts.Length];
        var filled = 0;
        for (var g = 0; g < Groups; g++)
            Lay(g, listed.AsSpan(g * Group, Math.Min(Group, listed.Length - g * Group)));
        Entries = new long[filled];
        ForEachPair((target, lower, p, q) =>
        {
            Entries[next[target * lowers + lower]] = entryOf(p, q);
            next[target * lowers + lower] += Group;
        });
        var halves = Enumerable.Range(ring.Monomials.Start(lowers), ring.Monomials.End(lowers) - ring.Monomials.Start(lowers));
        Squares = degree == 0 || degree % 2 == 1 ? [] : [.. halves.Select(p => (p, Places[ring.Products.Targets[p][0] - Start]))];

        long Rank(int target) => (long)-Enumerable.Range(target * lowers, lowers).Sum(at => counts[at]) << 32 | (uint)target;

        void Lay(int group, ReadOnlySpan<int> targets)
        {
            Bounds[0][group] = filled;
            for (var lower = 0; lower < lowers; lower++)
            {
                var longest = 0;
                for (var turn = 0; turn < targets.Length; turn++)
                {
                    next[targets[turn] * lowers + lower] = filled + turn;
                    longest = Math.Max(longest, counts[targets[turn] * lowers + lower]);
                }

                Bounds[lower + 1][group] = filled += Group * longest;
            }

            // Two targets share a vector of sums: both, and then both images.
            for (var turn = 0; turn < targets.Length; turn++)
            {
                var place = 2 * Group * group + turn / 2 * 4 + turn % 2;
                Places[Mirror(targets[turn])] = place + 2;
                Places[targets[turn]] = place;
            }
        }
    }

    /// <summary>The first monomial of the degree.</summary>
    public int Start { get; }

    public int Groups { get; }

    /// <summary>For each degree of p from 0, the entry at which it ends in each group.</summary>
    public int[][] Bounds { get; }

    public long[] Entries { get; }

    /// <summary>For each monomial of the degree, where its sum lies among those of the groups.</summary>
    public int[] Places { get; }

    /// <summary>Each monomial of half the degree, with the place of its square.</summary>
    public (int Root, int Place)[] Squares { get; }

    private int Mirror(int target) => _mirrors[Start + target] - Start;

    /// <summary>The target counts from the start of the degree, and p's degree from 1.</summary>
    private void ForEachPair(Action<int, int, int, int> take)
    {
        var monomials = _ring.Monomials;
        for (var lower = 1; lower <= _degree / 2; lower++)
        {
            for (var p = monomials.Start(lower); p < monomials.End(lower); p++)
            {
                var row = _ring.Products.Targets[p];
                for (var q = Math.Max(p + 1, monomials.Start(_degree - lower)); q < monomials.End(_degree - lower); q++)
                {
                    if (row[q - p] is var target && target <= _mirrors[target])
                        take(target - Start, lower - 1, p, q);
                }
            }
        }
    }
}
