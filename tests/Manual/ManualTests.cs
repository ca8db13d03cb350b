using Xunit.Sdk;

namespace Jets.Tests.Manual;

public class ManualTests
{
    public static TheoryData<string> Pages =>
    [
        .. from path in Directory.GetFiles(Repository.PathOf("docs"), "*.md")
               .Concat(Directory.GetFiles(Repository.PathOf("."), "README.md"))
           select Path.GetRelativePath(Repository.PathOf("."), path),
    ];

    [Theory]
    [MemberData(nameof(Pages))]
    public void The_code_of_a_page_runs_and_prints_what_it_says(string page) => PageProgram.Check(Page.Read(page));

    [Theory]
    [MemberData(nameof(Pages))]
    public void The_links_of_a_page_resolve(string page) => Assert.Empty(BrokenLinks(Page.Read(page)));

    [Fact]
    public void Snippets_share_variables_and_types_and_print_apart() => PageProgram.Check(new Page("page.md", """
        ```csharp
        record Pair(double First);
        ```

        ```csharp
        var pair = new Pair(Math.Sqrt(0.25));
        Console.WriteLine("not shown");
        ```

        Prose comes between, so this is no output.

        ```text
        a table
        ```

        ```csharp
        using System.Numerics;

        Console.WriteLine($"{pair.First} {BigInteger.One}");
        ```

        ```text
        0.5 1
        ```
        """));

    [Theory]
    [InlineData("```csharp\nConsole.WriteLine(1);\n```\n\n```text\n2\n```", "page.md(2) prints\n1")]
    [InlineData("Prose.\n```csharp\nvar x = 1;\nx.Missing();\n```", "page.md(4,")]
    [InlineData("```csharp\nvar x = 1; }\n```", "does not parse")]
    public void A_wrong_page_fails_and_says_where(string markdown, string complaint) =>
        Assert.Contains(complaint, Assert.Throws<TrueException>(() => PageProgram.Check(new Page("page.md", markdown))).Message);

    [Fact]
    public void A_missing_file_or_heading_is_a_broken_link() => Assert.Equal(
        ["nowhere.md", "#other"],
        BrokenLinks(new Page("docs/page.md", "# `This` one\n[a](../LICENSE) [b](nowhere.md) [c](#this-one) [d](#other) `f[0](x)`")));

    private static IEnumerable<string> BrokenLinks(Page page) =>
        from link in page.RelativeLinks
        let parts = link.Split('#')
        let path = Repository.PathOf(Path.Combine(Path.GetDirectoryName(page.Name)!, parts[0]))
        where !Path.Exists(path) || (parts is [var file, var anchor] && !(file == "" ? page : Page.Read(path)).Anchors.Contains(anchor))
        select link;
}
