using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Jets.Transforms;

/// <summary>One lane of one source.</summary>
internal readonly record struct Pick(int Source, int Lane);

/// <summary>
/// The table entry of a <see cref="Op.Lanes"/> or a <see cref="Op.Gather"/>: one item for each lane, compared by content.
/// So it is also the key of any other array.
/// </summary>
internal sealed class PerLane<T>(T[] items) where T : unmanaged
{
    private readonly int _hash = Hash(items);

    public T[] Items { get; } = items;

    private ReadOnlySpan<byte> Bytes => MemoryMarshal.AsBytes(Items.AsSpan());

    public override bool Equals(object? obj) => obj is PerLane<T> other && Bytes.SequenceEqual(other.Bytes);

    public override int GetHashCode() => _hash;

    private static int Hash(T[] items)
    {
        var hash = default(HashCode);
        hash.AddBytes(MemoryMarshal.AsBytes(items.AsSpan()));
        return hash.ToHashCode();
    }
}

/// <summary>Records and reads the operations across lanes. A value of one lane stands for the same number in all.</summary>
internal static class Lanewise
{
    public static Expr Constants(Recorder recorder, double[] values) => recorder.Append(Op.Lanes, new PerLane<double>(values));

    /// <summary>Each pick's source is a place in <paramref name="sources"/>.</summary>
    public static Expr Gather(Recorder recorder, ReadOnlySpan<Expr> sources, PerLane<Pick> picks)
    {
        var list = sources[0];
        var alike = sources[0].Recorder is null;
        foreach (var source in sources[1..])
            alike &= source.IsSameAs(list);
        if (alike)
            return list;
        foreach (var source in sources[1..])
            list = recorder.Append(Op.Join, list, source);
        return recorder.Append(Op.Gather, picks, list);
    }

    /// <summary>Lanes of any values, each value named once in the list of sources.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Expr Gather(Recorder recorder, int width, Func<int, (Expr Value, int Lane)> laneAt)
    {
        var (sources, places) = (new List<Expr>(), new Dictionary<(object?, long), int>());
        var picks = new Pick[width];
        for (int lane = 0, place = -1; lane < width; lane++)
        {
            // Neighbours mostly have one source.
            var (value, own) = laneAt(lane);
            if (place < 0 || !value.IsSameAs(sources[place]))
            {
                var identity = (value.Source, BitConverter.DoubleToInt64Bits(value.Estimate));
                if (places.TryAdd(identity, sources.Count))
                    sources.Add(value);
                place = places[identity];
            }

            picks[lane] = new Pick(place, own);
        }

        return Gather(recorder, CollectionsMarshal.AsSpan(sources), new PerLane<Pick>(picks));
    }

    public static Expr Gather(Recorder recorder, IEnumerable<(Expr Value, int Lane)> lanes)
    {
        var listed = lanes.ToArray();
        return Gather(recorder, listed.Length, lane => listed[lane]);
    }

    public static Expr Total(Recorder recorder, Expr lanes, Expr weights) =>
        Scalar.IsAlwaysZero(lanes) ? lanes : recorder.Append(Op.Total, lanes, weights);
}
