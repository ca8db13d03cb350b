namespace Jets.Cli.Output;

/// <summary>Lines as RFC 4180 has them, with decimal points.</summary>
internal static class Csv
{
    public static string Header(IReadOnlyList<Column> columns) => Line(Headings.Of(columns).Select(Cell.Words));

    public static string Line(IEnumerable<Cell> cells) =>
        string.Join(',', cells.Select(cell => cell.Kind == CellKind.Words ? Escaped(cell.Text) : cell.Text));

    // A spreadsheet runs a cell that begins like a formula, unless an apostrophe marks it as text.
    private static string Escaped(string text)
    {
        var inert = Typography.Printable(text is ['=' or '+' or '-' or '@', ..] ? $"'{text}" : text);
        return inert.AsSpan().ContainsAny(',', ';', '"') ? $"\"{inert.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : inert;
    }
}
