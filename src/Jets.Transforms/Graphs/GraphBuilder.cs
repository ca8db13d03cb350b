using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Jets.Transforms;

/// <summary>A graph that is still growing.</summary>
internal sealed class GraphBuilder
{
    public const int MaxNodes = 1 << 26;

    private const int MostPooled = 1 << 20;

    private const int Spare = 1024;

    private readonly int _inputs;
    private readonly bool _keepsRoom;
    private readonly List<object> _table = [];
    private readonly NodeIndex? _known;
    private Dictionary<object, int>? _entries;

    // The nodes from the first that is listed. Inputs may be millions, so they are left out until they are read.
    private Node[] _listed;
    private int _unlisted;
    private int _length;

    /// <summary>One that <paramref name="shares"/> holds each operation once, however often it is appended.</summary>
    /// <remarks>A long one that stays within its <paramref name="capacity"/> is never copied. Unwritten room costs nothing.</remarks>
    public GraphBuilder(int inputs, bool shares = false, int capacity = 0)
    {
        if (inputs > MaxNodes)
            throw TooLarge();
        var operations = Math.Max(capacity - inputs, 0);
        _inputs = inputs;
        _keepsRoom = operations > Math.Max(MostPooled, inputs / 2);
        _unlisted = _keepsRoom ? 0 : inputs;
        _length = inputs - _unlisted;
        _listed = Graph.List(_length, [], Allocate(_length + operations + Spare));
        _known = shares ? new(inputs, capacity) : null;
    }

    public int Count => _unlisted + _length;

    public ReadOnlySpan<Node> Nodes
    {
        get
        {
            if (_unlisted > 0)
                ListInputs();
            return _listed.AsSpan(0, _length);
        }
    }

    public ReadOnlySpan<object> Table => CollectionsMarshal.AsSpan(_table);

    public Node this[int n] => n < _unlisted ? new Node(Op.Input, n) : _listed[n - _unlisted];

    public static InvalidOperationException TooLarge() =>
        new($"The program is past the limit of {MaxNodes} recorded operations. A loop over data can be recorded once, with Rows. "
            + "Or does it have a loop that never ends?");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Append(Node node)
    {
        if (_known?.Find(this, node) is { } place)
            return place;
        if (_length == _listed.Length)
            Reserve(1);
        _listed[_length++] = node;
        _known?.Add(this, node);
        return Count - 1;
    }

    /// <summary>A node of another graph, which has that table, on the counterparts of its operands.</summary>
    public Node Adopted(Node node, ReadOnlySpan<int> counterparts, object[] table)
    {
        var moved = node.Renumbered(counterparts);
        return node.UsesTable ? new Node(moved.Op, moved.A, moved.B, Entry(table[node.C])) : moved;
    }

    /// <summary>Makes room for so many more nodes.</summary>
    public void Reserve(int more)
    {
        if ((long)Count + more > MaxNodes)
            throw TooLarge();
        if (_length + more <= _listed.Length)
            return;
        var grown = _length < MostPooled / 4 ? 4 * _length : 2 * _length;
        var larger = Allocate(Math.Min(Math.Max(grown, _length + more + Spare), MaxNodes - _unlisted));
        _listed.AsSpan(0, _length).CopyTo(larger);
        Replace(larger);
    }

    /// <summary>Where a builder that shares holds an operation, if it does.</summary>
    public int? Find(Node node) => _known!.Find(this, node);

    /// <summary>Tells a builder that shares of a few nodes like those that it will get next.</summary>
    public void Expect(ReadOnlySpan<Node> coming) => _known!.Prefetch(Nodes, coming);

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
        var operations = _listed.AsSpan((_inputs - _unlisted).._length);
        var listsInputs = _keepsRoom || !_table.Exists(entry => entry is ISubprogram { TakesLists: true });
        var nodes = _keepsRoom ? _listed
            : !listsInputs ? operations.ToArray()
            : earlier?.Inputs == _inputs && earlier.Has(operations) ? earlier.Storage
            : Graph.List(_inputs, operations, GC.AllocateUninitializedArray<Node>(Count));
        var graph = new Graph(_inputs, nodes, [.. _table], outputs, guards, listsInputs, Count);
        Replace([]);
        (_unlisted, _length) = (0, 0);
        return graph;
    }

    private static Node[] Allocate(int length) =>
        length <= MostPooled ? ArrayPool<Node>.Shared.Rent(length) : GC.AllocateUninitializedArray<Node>(length);

    private void ListInputs()
    {
        Replace(Graph.List(_inputs, _listed.AsSpan(0, _length), Allocate(Count + Spare)));
        (_unlisted, _length) = (0, Count);
    }

    private void Replace(Node[] nodes)
    {
        if (_listed.Length <= MostPooled && int.IsPow2(_listed.Length))
            ArrayPool<Node>.Shared.Return(_listed);
        _listed = nodes;
    }
}
