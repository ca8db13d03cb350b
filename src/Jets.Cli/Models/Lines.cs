namespace Jets.Cli.Models;

/// <summary>Splits a model file into logical lines.</summary>
internal static class Lines
{
    /// <summary>The lines, trimmed, with each that ends in a backslash joined to the next.</summary>
    public static IEnumerable<Passage> Of(Source source, Warn warn)
    {
        List<Passage> parts = [];
        foreach (var line in source.Lines())
        {
            if (parts.Count > 0 && FollowsBlankLine(line, parts[^1]))
                yield return Finish(parts);
            if (parts.Count == 1 && IsComment(parts[0]) && !IsComment(line))
                warn(line.Start, "This line is part of the comment above, which ends in a backslash.");
            var code = IsComment(parts.Count > 0 ? parts[0] : line) ? line : line.Before('#');
            var text = code.Text.TrimEnd();
            parts.Add(code[..text.TrimEnd('\\').Length]);
            if (!text.EndsWith('\\'))
                yield return Finish(parts);
        }

        if (parts.Count > 0)
            yield return Finish(parts);
    }

    public static bool IsComment(Passage line) => line.Text.AsSpan().TrimStart() is ['#' or '%' or '"', ..];

    private static bool FollowsBlankLine(Passage line, Passage previous) =>
        line.Start.Source.Text.AsSpan(previous.Start.Offset..line.Start.Offset).Count('\n') > 1;

    private static Passage Finish(List<Passage> parts)
    {
        var line = Passage.Join(parts).Trim();
        parts.Clear();
        return line;
    }
}
