using System.Runtime.InteropServices;
using CommunityToolkit.HighPerformance;

namespace Jets;

/// <summary>
/// An immutable table of data to loop over inside a lambda. The body of a loop is recorded once, whatever the number of rows,
/// and gets a row as an array of expressions.
/// </summary>
public sealed class Rows
{
    private Rows(DataTable table) => Table = table;

    /// <summary>The number of rows.</summary>
    public int Count => Table.Count;

    /// <summary>The length of a row.</summary>
    public int Columns => Table.Columns;

    internal DataTable Table { get; }

    /// <summary>A copy of these values, which come row by row.</summary>
    public static Rows Of(double[] values, int columns)
    {
        ArgumentNullException.ThrowIfNull(values);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(columns);
        var (count, rest) = Math.DivRem(values.Length, columns);
        return rest == 0
            ? new(new DataTable(count, columns, row => values.AsSpan(row * columns, columns)))
            : throw new ArgumentException(
                $"The {values.Length} values do not fill rows of {columns}: row {count}, counted from 0, has only {rest}.", nameof(values));
    }

    /// <summary>A copy of this matrix.</summary>
    public static Rows Of(double[,] values)
    {
        ArgumentNullException.ThrowIfNull(values);
        return new(new DataTable(values.GetLength(0), values.GetLength(1), row => values.GetRowSpan(row)));
    }

    /// <inheritdoc cref="Of(double[,])"/>
    public static Rows Of(ReadOnlyMemory2D<double> values) =>
        new(new DataTable(values.Height, values.Width, row => values.Span.GetRowSpan(row)));

    /// <summary>A copy of these rows, each of which must have so many columns.</summary>
    public static Rows Of(IEnumerable<double[]> rows, int columns)
    {
        ArgumentNullException.ThrowIfNull(rows);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(columns);

        // A reader may yield one buffer for every row, so each is copied as it comes.
        var known = rows.TryGetNonEnumeratedCount(out var count) ? count : 0;
        DataTable.RequireRoom(known, columns);
        var values = new List<double>(known * columns);
        foreach (var (index, row) in rows.Index())
        {
            if (row?.Length != columns)
                Require.Length(row?.Length ?? 0, columns, $"Row {index}, counted from 0,", "the columns number");
            DataTable.RequireRoom(index + 1, columns);
            values.AddRange(row!);
        }

        return new(new DataTable(values.Count / columns, columns, row => CollectionsMarshal.AsSpan(values).Slice(row * columns, columns)));
    }

    /// <summary>One column that counts from 0, which takes no memory.</summary>
    public static Rows Range(int count) => Range(0, count);

    /// <summary>One column that counts from <paramref name="start"/>.</summary>
    public static Rows Range(int start, int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, DataTable.MostEntries);
        return new(new DataTable(start, count));
    }

    /// <summary>Other rows of the same width. A loop over them uses the kernels that the same loop over these has had compiled.</summary>
    public Rows WithData(Rows data)
    {
        ArgumentNullException.ThrowIfNull(data);
        Require.Length(data.Columns, Columns, "A row of the new data", "the columns number");
        return new(data.Table with { Kernels = Table.Kernels, Threads = Table.Threads });
    }

    /// <summary>The same rows, over which a sum or a map uses up to so many threads. Their number does not change the bits.</summary>
    public Rows WithThreads(int threads)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(threads);
        return new(Table with { Threads = threads });
    }

    /// <summary>The sum of a term for each row, or 0 if there are none.</summary>
    public Expr Sum(Func<Expr[], Expr> term) => Each(LoopKind.Sum, term)[0];

    /// <summary>The largest of a value for each row, or −∞ if there are none. On a tie it takes the first.</summary>
    public Expr Max(Func<Expr[], Expr> value) => Each(LoopKind.Largest, value)[0];

    /// <summary>The smallest of a value for each row, or ∞ if there are none. On a tie it takes the first.</summary>
    public Expr Min(Func<Expr[], Expr> value)
    {
        ArgumentNullException.ThrowIfNull(value);
        return -Max(row => -value(row));
    }

    /// <summary>A value for each row.</summary>
    public Expr[] Map(Func<Expr[], Expr> value) => Each(LoopKind.Map, value);

    /// <summary>Several values for each row, row by row.</summary>
    public Expr[] MapMany(Func<Expr[], Expr[]> values)
    {
        ArgumentNullException.ThrowIfNull(values);
        return Loop.Of(LoopKind.Map, Table, [], (_, row) => values(row));
    }

    /// <summary>The state after the last row. A step takes a state and a row, and gives the next state.</summary>
    public Expr[] Fold(Expr[] state, Func<Expr[], Expr[], Expr[]> step)
    {
        ArgumentNullException.ThrowIfNull(state);
        ArgumentNullException.ThrowIfNull(step);
        return Loop.Of(LoopKind.Fold, Table, state, step);
    }

    private Expr[] Each(LoopKind kind, Func<Expr[], Expr> body)
    {
        ArgumentNullException.ThrowIfNull(body);
        return Loop.Of(kind, Table, [], (_, row) => [body(row)]);
    }
}
