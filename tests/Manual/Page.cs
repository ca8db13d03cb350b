using System.Text.RegularExpressions;

namespace Jets.Tests.Manual;

/// <summary>A block of C#, the line on which it starts, and what the page says that it prints, if it says.</summary>
internal sealed record Snippet(string Code, int Line, string? Prints);

/// <summary>A Markdown page of the manual.</summary>
internal sealed partial class Page(string name, string markdown)
{
    private readonly string _text = markdown.ReplaceLineEndings("\n");

    public string Name { get; } = name;

    public Snippet[] Snippets =>
    [
        .. from block in Fence().Matches(_text)
           where block.Groups["language"].Value == "csharp"
           let code = block.Groups["body"]
           let next = block.NextMatch()
           let isOutput = next.Groups["language"].Value == "text" && _text.AsSpan((block.Index + block.Length)..next.Index).IsWhiteSpace()
           select new Snippet(code.Value, 1 + _text.AsSpan(0, code.Index).Count('\n'), isOutput ? next.Groups["body"].Value : null),
    ];

    /// <summary>The targets of the links and images that stay within the repository.</summary>
    public IEnumerable<string> RelativeLinks =>
        Link().Matches(InlineCode().Replace(Prose, "")).Select(link => link.Groups[1].Value).Where(target => !target.Contains(':'));

    /// <summary>The names that GitHub gives to the headings.</summary>
    public IEnumerable<string> Anchors =>
        Heading().Matches(Prose).Select(heading => Punctuation().Replace(heading.Groups[1].Value, "").Replace(' ', '-').ToLowerInvariant());

    private string Prose => Fence().Replace(_text, "");

    public static Page Read(string name) => new(name, File.ReadAllText(Repository.PathOf(name)));

    [GeneratedRegex(@"^ *```(?<language>\S*) *\n(?<body>.*?)^ *``` *$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();

    [GeneratedRegex("`[^`]*`")]
    private static partial Regex InlineCode();

    [GeneratedRegex(@"\]\(([^)\s]+)\)")]
    private static partial Regex Link();

    [GeneratedRegex("^#+ (.*)$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();
}
