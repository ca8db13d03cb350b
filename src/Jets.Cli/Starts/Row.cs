namespace Jets.Cli.Starts;

/// <summary>Splits a line of a CSV file.</summary>
internal static class Row
{
    /// <summary>A table of one column has no separator.</summary>
    public const char NoSeparator = '\n';

    public static char Separator(Passage header) =>
        "\t;,| ".FirstOrDefault(candidate => header.Text.AsSpan().Trim(' ').Contains(candidate), NoSeparator);

    /// <summary>The cells, without their quotes and spaces, and without the empty ones at the end.</summary>
    public static List<Passage> Cells(Passage line, char separator, int most)
    {
        List<Passage> cells = [];
        var (start, quoted, empty) = (0, false, 0);
        for (var i = 0; i <= line.Text.Length && cells.Count <= most; i++)
        {
            if (i < line.Text.Length && (line.Text[i] != separator || quoted))
            {
                quoted ^= line.Text[i] == '"';
                continue;
            }

            var cell = line[start..i].Trim();
            cell = cell.Text is ['"', .., '"'] ? cell[1..^1].Trim() : cell;
            if (cell.Text.Length > 0 || separator != ' ')
                cells.Add(cell);
            (start, empty) = (i + 1, cell.Text.Length == 0 && separator != ' ' ? empty + 1 : 0);
        }

        cells.RemoveRange(cells.Count - empty, empty);
        return cells;
    }
}
