using System.Text;

namespace Jets.Cli.Input;

/// <summary>Undoes what typesetting and word processors do to a formula.</summary>
internal static class Typography
{
    public static string Plain(string text)
    {
        var plain = new StringBuilder(text.Length);
        foreach (var c in text.Replace("\r\r\n", "\n", StringComparison.Ordinal).ReplaceLineEndings("\n"))
        {
            _ = c switch
            {
                '\t' or '\n' or (>= ' ' and <= '~') => plain.Append(c),
                '\uFEFF' or '\u00AD' or '\u001A' or '\u2060' or (>= '\u200B' and <= '\u200F') => plain,
                '\u2212' or (>= '\u2010' and <= '\u2014') => plain.Append('-'),
                '\u2032' or '\u2018' or '\u2019' or '\u00B4' or '\u02B9' or '\u02BC' => plain.Append('\''),
                '\u2033' => plain.Append("''"),
                '\u201C' or '\u201D' => plain.Append('"'),
                '\u00D7' or '\u00B7' or '\u22C5' or '\u2217' => plain.Append('*'),
                '\u00F7' or '\u2215' or '\u2044' => plain.Append('/'),
                '\u2264' => plain.Append("<="),
                '\u2265' => plain.Append(">="),
                '\u2260' => plain.Append("!="),
                '\u00B5' => plain.Append('\u03BC'), // The micro sign looks like mu.
                >= '\uFF01' and <= '\uFF5E' => plain.Append((char)(c - '\uFF01' + '!')), // Full-width ASCII.
                _ => plain.Append(char.IsWhiteSpace(c) ? ' ' : c),
            };
        }

        return plain.ToString();
    }

    /// <summary>Text that cannot steer a terminal or break XML.</summary>
    public static string Printable(string text) => string.Concat(
        text.EnumerateRunes().Select(c => c.Value == '\t' ? " " : Rune.IsControl(c) || c.Value is 0xFFFE or 0xFFFF ? "?" : $"{c}"));

    public static string Brief(string text) => text.Length <= 80 ? text : $"{text[..38]} ... {text[^37..]}";
}
