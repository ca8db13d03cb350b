using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Jets.Transforms;

/// <summary>The rows that a loop runs over: numbers, or one column that counts. It is immutable.</summary>
internal sealed record DataTable
{
    public const int MostEntries = 1 << 30;

    private const int Line = MemoryMap.Line;

    // Tiles of eight rows, column by column, so that one load fills the lanes. The last row fills the last tile.
    private readonly double[]? _tiles;
    private readonly int _first;

    public DataTable(int first, int count)
    {
        _first = first;
        Count = count;
        Columns = 1;
        Extremes = Extremes.Of<double>([first, (double)first + count]);
    }

    public DataTable(int count, int columns, Func<int, ReadOnlySpan<double>> rowAt)
    {
        RequireRoom(count, columns);
        Count = count;
        Columns = columns;
        _tiles = new double[MemoryMap.Padded(count) * columns];
        for (var r = 0; r < MemoryMap.Padded(count); r++)
        {
            var row = rowAt(Math.Min(r, count - 1));
            for (var column = 0; column < columns; column++)
                _tiles[PlaceOf(r, column)] = row[column];
        }

        Extremes = Extremes.Of<double>(_tiles);
    }

    public int Count { get; }

    public int Columns { get; }

    public Extremes Extremes { get; }

    public int Threads { get; init; } = 1;

    /// <summary>Tables that stand for one another share it.</summary>
    public KernelCache Kernels { get; init; } = new();

    public double this[int row, int column] => _tiles is null ? (double)_first + row : _tiles[PlaceOf(row, column)];

    public static void RequireRoom(int count, int columns)
    {
        if ((long)count * Math.Max(columns, 1) > MostEntries)
            throw new ArgumentException($"A table of {count} rows and {columns} columns is past the limit of {MostEntries} entries.");
    }

    /// <summary>Writes some columns of so many rows, each column's together. Rows past the end repeat ones before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load<T>(int first, int width, int[] columns, Span<T> lanes) where T : INumberBase<T>
    {
        if (typeof(T) != typeof(double) || width == 1 || _tiles is null)
        {
            for (var c = 0; c < columns.Length; c++)
            {
                for (var lane = 0; lane < width; lane++)
                    lanes[c * width + lane] = T.CreateChecked(this[Math.Min(first + lane, Count - 1), columns[c]]);
            }

            return;
        }

        var lines = MemoryMarshal.Cast<double, Tile>(Unsafe.BitCast<Span<T>, Span<double>>(lanes));
        var tiles = MemoryMarshal.Cast<double, Tile>(_tiles.AsSpan());
        var count = width / Line;
        for (var line = 0; line < count; line++)
        {
            var tile = tiles.Slice(Math.Min(first / Line + line, (Count - 1) / Line) * Columns, Columns);
            for (var c = 0; c < columns.Length; c++)
                lines[c * count + line] = tile[columns[c]];
        }
    }

    private int PlaceOf(int row, int column) => (row / Line * Columns + column) * Line + row % Line;

    /// <summary>One column of eight rows.</summary>
    [InlineArray(Line)]
    private struct Tile
    {
        private double _number;
    }
}
