namespace Jets.Benchmarks;

/// <summary>Prints Markdown tables, with numbers to three digits.</summary>
internal static class Table
{
    public static void Begin(params string[] headings)
    {
        Console.WriteLine();
        Row(headings);
        Console.WriteLine($"{string.Concat(headings.Select(_ => "|---"))}|");
    }

    public static void Row(params object[] cells) =>
        Console.WriteLine($"| {string.Join(" | ", cells.Select(cell => cell is double number ? Rounded(number) : cell))} |");

    public static string Rounded(double number) => number >= 999.5 ? $"{number:F0}" : $"{number:G3}";
}
