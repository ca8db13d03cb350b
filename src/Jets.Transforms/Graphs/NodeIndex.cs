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
    private int[] _buckets = new int[PrimeFrom(capacity / NodesPerBucket)];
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

        if (++_hashed > 2 * _buckets.Length)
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
    private ref int BucketOf(Node node) => ref _buckets[(uint)node.GetHashCode() % (uint)_buckets.Length];

    private void Link(Node node, int link)
    {
        ref var bucket = ref BucketOf(node);
        _nexts[link - 1] = bucket;
        bucket = link;
    }

    private void Rehash(GraphBuilder graph)
    {
        var old = _buckets;
        _buckets = new int[PrimeFrom(2 * _hashed)];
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
