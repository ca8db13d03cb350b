using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Jets.Transforms;

/// <summary>A graph that is still growing.</summary>
internal sealed class GraphBuilder
{
    public const int MaxNodes = 1 << 26;

    private const int MostPooled = 1 << 20;

    private readonly int _inputs;
    private readonly List<object> _table = [];
    private Dictionary<object, int>? _entries;
    private Node[] _nodes;

    public GraphBuilder(int inputs)
    {
        _nodes = ArrayPool<Node>.Shared.Rent(1024);
        for (_inputs = 0; _inputs < inputs; _inputs++)
            Append(new Node(Op.Input, _inputs));
    }

    public int Count { get; private set; }

    public ReadOnlySpan<Node> Nodes => _nodes.AsSpan(0, Count);

    public ReadOnlySpan<object> Table => CollectionsMarshal.AsSpan(_table);

    public static InvalidOperationException TooLarge() =>
        new($"The program is past the limit of {MaxNodes} recorded operations. Does it have a loop that never ends?");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Append(Node node)
    {
        if (Count == _nodes.Length)
            Grow();
        _nodes[Count] = node;
        return Count++;
    }

    /// <summary>The place of a primitive, fraction or list of lanes in the table.</summary>
    public int Entry(object entry)
    {
        ref var index = ref CollectionsMarshal.GetValueRefOrAddDefault(_entries ??= [], entry, out var exists);
        if (!exists)
        {
            index = _table.Count;
            _table.Add(entry);
        }

        return index;
    }

    /// <summary>If the nodes are those of an <paramref name="earlier"/> graph, the two share them.</summary>
    public Graph Finish(int[] outputs, Guard[] guards, Graph? earlier = null)
    {
        var isRepeat = earlier is not null && MemoryMarshal.AsBytes(Nodes).SequenceEqual(MemoryMarshal.AsBytes(earlier.Nodes.AsSpan()));
        var nodes = isRepeat ? earlier!.Nodes : GC.AllocateUninitializedArray<Node>(Count);
        if (!isRepeat)
            Nodes.CopyTo(nodes);
        Replace([]);
        Count = 0;
        return new Graph(_inputs, nodes, [.. _table], outputs, guards);
    }

    private void Grow()
    {
        if (Count >= MaxNodes)
            throw TooLarge();
        var larger = Count < MostPooled ? ArrayPool<Node>.Shared.Rent(4 * Count) : GC.AllocateUninitializedArray<Node>(2 * Count);
        Nodes.CopyTo(larger);
        Replace(larger);
    }

    private void Replace(Node[] nodes)
    {
        if (_nodes.Length <= MostPooled)
            ArrayPool<Node>.Shared.Return(_nodes);
        _nodes = nodes;
    }
}
