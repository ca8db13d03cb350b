using Jets.Cli.Formulas;
using Jets.Cli.Models;

namespace Jets.Cli.Starts;

/// <summary>The starts of an ensemble. <c>Slots</c> says which variable or parameter each column sets.</summary>
internal sealed class StartsTable<T> where T : IFloatingPointIeee754<T>
{
    /// <summary>How far down the header may stand, beneath a title and notes.</summary>
    private const int MostTitleLines = 100;

    private readonly List<T> _values = [];

    public StartsTable(Source source, Model model, Warn warn)
    {
        var header = Header(source, model);
        var separator = Row.Separator(header);
        var most = model.Names.Count + 1;
        var names = Row.Cells(header, separator, most);

        // pandas and R number the rows in a first column that has no name.
        var first = names is [{ Text: "" }, _, ..] ? 1 : 0;
        Slots = ColumnSlots(names[first..], model);
        var marks = new DecimalMarks(separator);
        foreach (var line in source.Lines().Where(line => line.Start.Offset > header.Start.Offset && !IsComment(line)))
        {
            var cells = Row.Cells(line, separator, most);
            if (cells.Count == 0)
                continue;
            if (cells.Count != names.Count)
                throw Miscounted(line, cells, names, separator);
            for (var i = first; i < cells.Count; i++)
                _values.Add(marks.Read<T>(cells[i], names[i].Text));
        }

        marks.Settle(warn);
        if (Count == 0)
            throw header.Start.Error("No row of numbers follows the header. Add one for each start.");
    }

    public int[] Slots { get; }

    public int Count => _values.Count / Slots.Length;

    public T[] this[int row] => [.. _values.Slice(row * Slots.Length, Slots.Length)];

    private static bool IsComment(Passage line) => line.Text.AsSpan().TrimStart() is ['#', ..];

    // The header is the last line before the numbers, unless an earlier one holds nothing but names of the model.
    private static Passage Header(Source source, Model model)
    {
        Passage? last = null;
        foreach (var whole in source.Lines().Take(MostTitleLines))
        {
            var line = IsComment(whole) ? whole.Trim()[1..] : whole;
            var cells = Row.Cells(line, Row.Separator(line), model.Names.Count + 1).FindAll(cell => cell.Text.Length > 0);
            if (cells.Count == 0)
                continue;
            if (cells.TrueForAll(cell => model.Find(NameIn(cell)) is not null))
                return line;
            if (last is not null && IsNumber(cells[^1]))
                break;
            last = IsComment(whole) || IsNumber(cells[^1]) ? last : line;
        }

        return last ?? throw source.Whole.Start.Error($"The file has no header. Its first row must name columns from: {Spelling.List(model.Names)}.");

        static bool IsNumber(Passage cell) => cell.Text.TrimStart('-', '+', '.') is [>= '0' and <= '9', ..];
    }

    private static Name NameIn(Passage cell) => new(cell.Start, cell.Text.EndsWith("(0)", StringComparison.Ordinal) ? cell.Text[..^3] : cell.Text);

    private static int[] ColumnSlots(List<Passage> names, Model model)
    {
        HashSet<int> seen = [];
        return [.. names.Select(cell => cell.Text.Length == 0 ? throw cell.Start.Error("This column has no name. Name it, or remove it.")
            : model.IndexOf(NameIn(cell)) is var slot && seen.Add(slot) ? slot
            : throw cell.Start.Error($"'{cell.Text}' names two columns. Remove one."))];
    }

    private static InputException Miscounted(Passage line, List<Passage> cells, List<Passage> names, char separator) => cells.Count < names.Count
        ? line.At(line.Text.TrimEnd().Length).Error(
            $"The value of '{names[cells.Count].Text}' is missing: the header has {names.Count} columns, but this row has {cells.Count}.")
        : cells[names.Count].Start.Error(
            $"This row has more cells than the {names.Count} of the header."
            + (separator == ',' ? " If its numbers have decimal commas, separate the columns with semicolons." : ""));
}
