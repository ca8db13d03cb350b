using System.Runtime.CompilerServices;

namespace Jets.Transforms;

/// <summary>
/// Finds the nodes of a growing graph. Most are the first to read their newest operand, and are noted beside that, where the cache has
/// them. The rest are hashed. It holds only places, and so takes a quarter of the room of a dictionary.
/// </summary>
internal sealed class NodeIndex(int capacity)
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
        for (var link = BucketOf(node); link != None; link = _nexts[link - 1])
        {
            if (graph[link - 1].Equals(node))
                return link - 1;
        }

        return null;
    }

    /// <summary>
    /// Brings into the cache what a search for the constants among some nodes will read. Each lies anywhere, and one search at a time
    /// waits for memory at every link; here the processor waits for many at once. What it gives only keeps the reads from being dropped.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public int Prefetch(GraphBuilder graph, ReadOnlySpan<Node> coming)
    {
        Span<int> links = stackalloc int[coming.Length];
        var (count, read) = (0, 0);
        foreach (var node in coming)
        {
            if (node.Op == Op.Constant)
                links[count++] = BucketOf(node);
        }

        // Each round takes every chain one link on, and drops those that have ended.
        for (links = links[..count]; !links.IsEmpty; links = links[..count])
        {
            count = 0;
            foreach (var link in links)
            {
                links[count] = link;
                count += Math.Sign(link);
            }

            foreach (ref var link in links[..count])
            {
                read ^= graph[link - 1].A;
                link = _nexts[link - 1];
            }
        }

        return read;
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
    private ref int BucketOf(Node node)
    {
        var half = (uint)_buckets.Length / 2;
        return ref _buckets[(uint)node.GetHashCode() % half + (node.Op == Op.Constant ? half : 0)];
    }

    private void Link(Node node, int link)
    {
        ref var bucket = ref BucketOf(node);
        _nexts[link - 1] = bucket;
        bucket = link;
    }

    private void Rehash(GraphBuilder graph)
    {
        var old = _buckets;
        _buckets = Buckets(2 * _hashed);
        foreach (var first in old)
        {
            for (int link = first, next; link != None; link = next)
            {
                next = _nexts[link - 1];
                Link(graph[link - 1], link);
            }
        }
    }
}
