namespace Jets.Cli.Output;

/// <summary>Gives the columns of a flat table names that differ.</summary>
internal static class Headings
{
    /// <summary>A name that is taken gains its group: the output that repeats a parameter is "a (aux)".</summary>
    public static string[] Of(IReadOnlyList<Column> columns)
    {
        HashSet<string> taken = new(Spelling.IgnoringCase);
        return [.. columns.Select(column => taken.Add(column.Name) ? column.Name : $"{column.Name} ({column.Group})")];
    }
}
