namespace Jets.Algebra;

/// <summary>
/// Where the product of two monomials lands. Row p lists its products with the monomials q ≥ p that the ring keeps,
/// since a[p]·b[q] and a[q]·b[p] share a place.
/// </summary>
internal sealed class ProductTable
{
    public ProductTable(Ring ring)
    {
        var monomials = ring.Monomials;
        var rows = monomials.End(ring.Order / 2);
        Targets = new int[rows][];
        Targets[0] = [.. Enumerable.Range(0, ring.Size)];
        if (!ring.Caps.IsEmpty)
            (Columns = new int[rows][])[0] = Targets[0];
        for (var degree = 1; degree <= ring.Order / 2; degree++)
        {
            for (var p = monomials.Start(degree); p < monomials.End(degree); p++)
            {
                if (Columns is null)
                    Targets[p] = FullRow(monomials, p, monomials.End(ring.Order - degree));
                else
                    (Columns[p], Targets[p]) = CappedRow(monomials, p, Columns[monomials.Parent(p)]);
            }
        }
    }

    public int[][] Targets { get; }

    /// <summary>The q of each entry, where highest powers leave gaps; otherwise null, and they run p, p + 1, …</summary>
    public int[][]? Columns { get; }

    private int[] FullRow(Monomials monomials, int p, int end)
    {
        var (parent, variable) = (monomials.Parent(p), monomials.LastVariable(p));
        var row = Targets[parent][(p - parent)..(end - parent)];
        foreach (ref var target in row.AsSpan())
            target = monomials.Times(target, variable);
        return row;
    }

    private (int[] Columns, int[] Targets) CappedRow(Monomials monomials, int p, int[] parentColumns)
    {
        List<int> columns = [], targets = [];
        for (var entry = 0; entry < parentColumns.Length; entry++)
        {
            var target = monomials.Times(Targets[monomials.Parent(p)][entry], monomials.LastVariable(p));
            if (parentColumns[entry] < p || target == Monomials.Vanishes)
                continue;
            columns.Add(parentColumns[entry]);
            targets.Add(target);
        }

        return ([.. columns], [.. targets]);
    }
}
