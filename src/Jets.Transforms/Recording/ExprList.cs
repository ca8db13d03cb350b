using System.Runtime.CompilerServices;

namespace Jets.Transforms;

/// <summary>An immutable list of expressions, in which a stretch of a recording's inputs takes the room of one.</summary>
internal sealed class ExprList
{
    private readonly (Expr First, int Count)[] _stretches;

    private ExprList((Expr First, int Count)[] stretches)
    {
        _stretches = stretches;
        Count = stretches.Sum(stretch => stretch.Count);
    }

    public int Count { get; }

    public ReadOnlySpan<(Expr First, int Count)> Stretches => _stretches;

    /// <summary>The recording in which an operation on them belongs; null if all are constants.</summary>
    public Recorder? Recorder =>
        _stretches.Aggregate((Recorder?)null, (known, stretch) => Recorder.Innermost(known, stretch.First.Recorder));

    public static ExprList Of(ReadOnlySpan<Expr> items)
    {
        List<(Expr First, int Count)> stretches = [];
        for (; !items.IsEmpty; items = items[stretches[^1].Count..])
            stretches.Add((items[0], FirstStretch(items)));
        return new([.. stretches]);
    }

    public static ExprList Joined(IEnumerable<ExprList> lists) => new([.. lists.SelectMany(list => list._stretches)]);

    public bool IsSameAs(ReadOnlySpan<Expr> items)
    {
        if (items.Length != Count)
            return false;
        foreach (var (first, count) in _stretches)
        {
            if (!items[0].IsSameAs(first) || FirstStretch(items[..count]) < count)
                return false;
            items = items[count..];
        }

        return true;
    }

    public Expr[] ToArray()
    {
        var items = new Expr[Count];
        var filled = 0;
        foreach (var (first, count) in _stretches)
        {
            items[filled++] = first;
            for (var i = 1; i < count; i++)
                items[filled++] = new Expr(first.Recorder!, first.Index + i);
        }

        return items;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int FirstStretch(ReadOnlySpan<Expr> items)
    {
        if (items[0].Recorder is not { } recorder)
            return 1;
        var first = items[0].Index;
        var most = Math.Min(items.Length, recorder.Inputs - first);
        var count = 1;
        while (count < most && items[count].Source == recorder && items[count].Index == first + count)
            count++;
        return count;
    }
}
