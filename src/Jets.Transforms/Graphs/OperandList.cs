namespace Jets.Transforms;

/// <summary>The list of a call, read by stretches of nodes, since it may hold millions of inputs.</summary>
internal sealed class OperandList
{
    private readonly int[] _firsts;

    // Where in the list each stretch starts, and then the list's length.
    private readonly int[] _starts;

    public OperandList(Graph graph, int call)
    {
        var items = new Stack<int>();
        var list = graph[call].A;
        for (; graph[list].Op == Op.Join; list = graph[list].A)
            items.Push(graph[list].B);
        items.Push(list);
        _firsts = new int[items.Count];
        _starts = new int[items.Count + 1];
        for (var i = 0; items.TryPop(out var item); i++)
        {
            (_firsts[i], var count) = Calls.Items(item, graph[item]);
            _starts[i + 1] = _starts[i] + count;
        }
    }

    /// <summary>The first node of each stretch. All that is not an input is among them.</summary>
    public ReadOnlySpan<int> Firsts => _firsts;

    public int[] this[Range part] => [.. Stretches(part).SelectMany(stretch => Enumerable.Range(stretch.First, stretch.Count))];

    /// <summary>The stretches that a part of the list is made of.</summary>
    public IEnumerable<(int First, int Count)> Stretches(Range part)
    {
        var (at, left) = part.GetOffsetAndLength(_starts[^1]);
        var found = Array.BinarySearch(_starts, at);
        for (var i = found >= 0 ? found : ~found - 1; left > 0; i++)
        {
            var count = Math.Min(left, _starts[i + 1] - at);
            yield return (_firsts[i] + at - _starts[i], count);
            at += count;
            left -= count;
        }
    }
}
