using System.Runtime.CompilerServices;

namespace Jets.Transforms;

/// <summary>A place in memory for each row: one for all, evenly spaced ones, or listed ones.</summary>
/// <param name="Start">The first place, or what is added to each offset.</param>
/// <param name="Stride">The distance from each row's place to the next.</param>
/// <param name="Offsets">One for each row, unless the rows choose among them.</param>
/// <param name="Choices">If they do, where in memory the first row's choice is. It is never 0, which is an input's place.</param>
internal readonly record struct Places(int Start, int Stride = 0, int[]? Offsets = null, int Choices = 0)
{
    public bool IsShared => Stride == 0 && Offsets is null;

    /// <summary>For places that are not chosen.</summary>
    public int this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Start + (Offsets is null ? Stride * row : Offsets[row]);
    }

    public static Places operator +(Places places, int shift) => places with { Start = places.Start + shift };

    /// <summary>It keeps the list only if it must.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Places Of(int[] listed)
    {
        var stride = listed.Length < 2 ? 0 : listed[1] - listed[0];
        for (var row = 2; row < listed.Length; row++)
        {
            if (listed[row] - listed[row - 1] != stride)
                return new(0, 0, listed);
        }

        return new(listed.FirstOrDefault(), stride);
    }

    /// <summary>The number of indices for which the indexer gives every place that so many rows may have.</summary>
    public int Extent(int rows) => IsShared ? 1 : Offsets?.Length ?? rows;

    /// <summary>The items of a list at these places in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Places Through(int[] list, int rows)
    {
        // Nodes that follow one another need no list of their own.
        var shift = list[this[0]] - this[0];
        var same = 1;
        while (same < Extent(rows) && list[this[same]] - this[same] == shift)
            same++;
        if (same == Extent(rows))
            return this + shift;
        var listed = new int[Extent(rows)];
        for (var row = 0; row < listed.Length; row++)
            listed[row] = list[this[row]];
        return Of(listed);
    }

    /// <summary>Whether every place of so many rows lies below a bound.</summary>
    public bool AreBelow(int bound, int rows) => (Offsets is null ? Math.Max(Start, this[rows - 1]) : Start + Offsets.Max()) < bound;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int In<T>(T[] memory, int row) where T : INumberBase<T> =>
        this[Choices == 0 ? row : int.CreateTruncating(memory[Choices + row])];

    /// <summary>Copies the numbers of some rows, from the <paramref name="first"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read<T>(T[] memory, int first, Span<T> lanes) where T : INumberBase<T>
    {
        if (Stride == 1)
            memory.AsSpan(this[first], lanes.Length).CopyTo(lanes);
        else if (Offsets is not null && Choices == 0)
        {
            var offsets = Offsets.AsSpan(first, lanes.Length);
            for (int lane = 0, start = Start; lane < offsets.Length; lane++)
                lanes[lane] = memory[start + offsets[lane]];
        }
        else
        {
            var places = this;
            for (var lane = 0; lane < lanes.Length; lane++)
                lanes[lane] = memory[places.In(memory, first + lane)];
        }
    }

    /// <summary>Stores the numbers of some rows. The places must not be chosen.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write<T>(Span<T> memory, int first, ReadOnlySpan<T> lanes)
    {
        var places = this;
        for (var lane = 0; lane < lanes.Length; lane++)
            memory[places[first + lane]] = lanes[lane];
    }

    /// <summary>Adds to the numbers of some rows, in their order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add<T>(T[] memory, int first, ReadOnlySpan<T> lanes) where T : INumberBase<T>
    {
        var places = this;
        if (Stride == 1)
            Stretch.Add(memory.AsSpan(this[first], lanes.Length), lanes);
        else if (Offsets is null)
        {
            for (int lane = 0, place = this[first]; lane < lanes.Length; lane++, place += places.Stride)
                memory[place] += lanes[lane];
        }
        else
        {
            for (var lane = 0; lane < lanes.Length; lane++)
                memory[places.In(memory, first + lane)] += lanes[lane];
        }
    }
}
