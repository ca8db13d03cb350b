using System.Text;
using System.Text.Unicode;

namespace Jets.Cli.Input;

/// <summary>Turns bytes into text, whichever way an editor or a spreadsheet saved them.</summary>
internal static class Decoding
{
    public static string Text(ReadOnlySpan<byte> bytes, string path)
    {
        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..])
            throw new InputException($"'{path}' is a workbook or a zip archive, not text. Save it as CSV or as plain text.");
        var text = (WideEncoding(bytes)?.GetString(bytes) ?? Narrow(bytes)).TrimEnd('\0');
        return text.Contains('\0') ? throw new InputException($"'{path}' is not a text file. Save it as plain text, in UTF-8.") : text;
    }

    // Without a byte-order mark, UTF-16 shows in the zero byte of an ASCII character.
    private static Encoding? WideEncoding(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] or [> 0, 0, > 0, _, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, > 0, _, > 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    // Line by line, since an old file with Latin-1 comments may have gained lines in UTF-8. Windows-1252 extends Latin-1.
    private static string Narrow(ReadOnlySpan<byte> bytes)
    {
        if (Utf8.IsValid(bytes))
            return Encoding.UTF8.GetString(bytes);
        var legacy = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        var text = new StringBuilder(bytes.Length);
        for (var rest = bytes.StartsWith(Encoding.UTF8.Preamble) ? bytes[3..] : bytes; !rest.IsEmpty;)
        {
            var line = rest.IndexOfAny((byte)'\n', (byte)'\r') is >= 0 and var end ? rest[..(end + 1)] : rest;
            text.Append((Utf8.IsValid(line) ? Encoding.UTF8 : legacy).GetString(line));
            rest = rest[line.Length..];
        }

        return text.ToString();
    }
}
