using System.Runtime.CompilerServices;

namespace Jets.Transforms;

/// <summary>
/// Finds the nodes of a growing graph. Most are the first to read their newest operand, and are noted beside that, where the cache has
/// them. The rest are hashed. It holds only places, and so takes a quarter of the room of a dictionary.
/// </summary>
internal sealed class NodeIndex(int inputs, int capacity)
{
    private const int None = 0;

    private const int NodesPerBucket = 3;

    // All hold a node's place plus 1.
    private int[] _firstReaders = new int[capacity];
    private int[] _nexts = new int[capacity];
    private int[] _buckets = Buckets(capacity / NodesPerBucket);
    private int _hashed;

    public int? Find(GraphBuilder graph, Node node)
    {
        var newest = Newest(node);
        if (newest >= _firstReaders.Length || (newest >= 0 && _firstReaders[newest] == None))
            return null;
        if (newest >= 0 && graph[_firstReaders[newest] - 1].Equals(node))
            return _firstReaders[newest] - 1;

        // A chain runs from later nodes to earlier, and a node comes after its operands.
        for (var link = _buckets[Bucket(node)]; link - 1 > newest; link = _nexts[link - 1])
        {
            if (graph[link - 1].Equals(node))
                return link - 1;
        }

        return null;
    }

    /// <summary>
    /// Brings into the cache what the searches for some constants will read. One search at a time would wait for memory at every link.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Prefetch(ReadOnlySpan<Node> graph, ReadOnlySpan<Node> coming)
    {
        Span<int> links = stackalloc int[coming.Length];
        var count = 0;
        foreach (var node in coming)
        {
            if (node.Op == Op.Constant)
                Cache.Prefetch(in _buckets[links[count++] = Bucket(node)]);
        }

        // Each round takes every chain one link on, and drops those that have ended.
        for (var leads = _buckets; count > 0; leads = _nexts)
        {
            var open = links[..count];
            count = 0;
            foreach (var lead in open)
            {
                if (leads[lead] == None)
                    continue;
                var place = links[count++] = leads[lead] - 1;
                Cache.Prefetch(in graph[place]);
                Cache.Prefetch(in _nexts[place]);
            }
        }
    }

    /// <summary>Notes the last node of the graph.</summary>
    public void Add(GraphBuilder graph, Node node)
    {
        if (graph.Count > _nexts.Length)
        {
            Array.Resize(ref _firstReaders, 2 * graph.Count);
            Array.Resize(ref _nexts, 2 * graph.Count);
        }

        if (Newest(node) is >= 0 and var newest && _firstReaders[newest] == None)
        {
            _firstReaders[newest] = graph.Count;
            return;
        }

        if (++_hashed > _buckets.Length)
            Rehash(graph);
        else
            Link(node, graph.Count);
    }

    /// <summary>-1 if it has no operand.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Newest(in Node node)
    {
        var newest = -1;
        foreach (var operand in node.Operands)
            newest = Math.Max(newest, operand);
        return newest;
    }

    /// <summary>Constants have the second half. They fall anywhere, and would lead the search for an operation out of the cache.</summary>
    private static int[] Buckets(int least) => new int[2 * PrimeFrom(least)];

    /// <summary>The hashes of a regular program lie at regular distances.</summary>
    private static int PrimeFrom(int least)
    {
        var candidate = Math.Max(least, 61) | 1;
        for (var divisor = 3; divisor * divisor <= candidate; divisor += 2)
        {
            if (candidate % divisor == 0)
                return PrimeFrom(candidate + 2);
        }

        return candidate;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Bucket(Node node)
    {
        var half = (uint)_buckets.Length / 2;
        return (int)((uint)node.GetHashCode() % half + (node.Op == Op.Constant ? half : 0));
    }

    private void Link(Node node, int link)
    {
        ref var bucket = ref _buckets[Bucket(node)];
        _nexts[link - 1] = bucket;
        bucket = link;
    }

    private void Rehash(GraphBuilder graph)
    {
        _buckets = Buckets(2 * _hashed);
        for (var link = inputs + 1; link <= graph.Count; link++)
        {
            var node = graph[link - 1];
            if (Newest(node) is var newest && (newest < 0 || _firstReaders[newest] != link))
                Link(node, link);
        }
    }
}
