using CommunityToolkit.HighPerformance.Buffers;

namespace Jets.Transforms;

/// <summary>What a call runs: a function of any number of operands that is no short formula, such as a root or a loop.</summary>
internal interface ISubprogram
{
    int Results { get; }

    /// <summary>Whether it may take millions of operands. A graph that calls such a one is not emitted as it stands.</summary>
    bool TakesLists { get; }

    /// <summary>On expressions this records the call.</summary>
    void Evaluate<T>(ReadOnlySpan<T> operands, Span<T> results) where T : IFloatingPointIeee754<T>;
}

/// <summary>Reads the nodes that take a list of operands.</summary>
internal static class Calls
{
    /// <summary>The nodes in the list of a call or a gather.</summary>
    public static int[] Operands(ReadOnlySpan<Node> nodes, in Node reader)
    {
        var operands = new int[Length(nodes, reader.A)];
        List(nodes, reader.A, operands);
        return operands;
    }

    /// <summary>The stretch of nodes that an item of a list stands for.</summary>
    public static (int First, int Count) Items(int n, Node item) => item.Op == Op.Inputs ? (item.A, item.B) : (n, 1);

    /// <summary>Runs a call, and writes the values of the results that follow it.</summary>
    public static void Evaluate<T>(int call, ReadOnlySpan<Node> nodes, ReadOnlySpan<object> table, ReadOnlySpan<T> inputs, Span<T> values)
        where T : IFloatingPointIeee754<T>
    {
        var subprogram = (ISubprogram)table[nodes[call].C];
        var length = Length(nodes, nodes[call].A);
        using var places = SpanOwner<int>.Allocate(length);
        using var numbers = SpanOwner<T>.Allocate(length + subprogram.Results);
        List(nodes, nodes[call].A, places.Span);
        for (var i = 0; i < length; i++)
            numbers.Span[i] = nodes[places.Span[i]] is { Op: Op.Input } input ? inputs[input.A] : values[places.Span[i]];
        var results = numbers.Span[length..];
        subprogram.Evaluate<T>(numbers.Span[..length], results);
        for (var n = call + 1; n < nodes.Length && nodes[n].Op == Op.Result; n++)
            values[n] = results[nodes[n].B];
    }

    private static int Length(ReadOnlySpan<Node> nodes, int list)
    {
        var length = 0;
        for (; nodes[list].Op == Op.Join; list = nodes[list].A)
            length += Items(nodes, nodes[list].B).Count;
        return length + Items(nodes, list).Count;
    }

    private static void List(ReadOnlySpan<Node> nodes, int list, Span<int> operands)
    {
        for (var end = operands.Length; end > 0; list = nodes[list].A)
        {
            var (first, count) = Items(nodes, nodes[list].Op == Op.Join ? nodes[list].B : list);
            end -= count;
            for (var i = 0; i < count; i++)
                operands[end + i] = first + i;
        }
    }

    private static (int First, int Count) Items(ReadOnlySpan<Node> nodes, int n) => Items(n, nodes[n]);
}
