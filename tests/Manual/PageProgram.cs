using System.Globalization;
using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Jets.Tests.Manual;

/// <summary>Joins the snippets of a page into one top-level program, and runs it as a reader would.</summary>
internal static class PageProgram
{
    // A type of the global namespace hides System.Console, which the tests that run meanwhile share.
    private const string OwnConsole = """
        static class Console
        {
            public static StringWriter Out { get; } = new() { NewLine = "\n" };
            public static void Write(object? value) => Out.Write(value);
            public static void Write(string format, params object?[] values) => Out.Write(format, values);
            public static void Write(string? text) => Out.Write(text);
            public static void WriteLine(object? value = null) => Out.WriteLine(value);
            public static void WriteLine(string format, params object?[] values) => Out.WriteLine(format, values);
            public static void WriteLine(string? text) => Out.WriteLine(text);
        }
        """;

    private const char EndOfSnippet = '\f';

    private static readonly string[] Assemblies = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator);

    private static readonly MetadataReference[] References = [.. Assemblies.Select(path => MetadataReference.CreateFromFile(path))];

    // Only those of a new console project, so that a page must name the rest.
    private static readonly string[] Usings =
    [
        "System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Net.Http", "System.Threading", "System.Threading.Tasks",
    ];

    /// <summary>Fails unless the snippets compile and run, and each prints what the page says.</summary>
    public static void Check(Page page)
    {
        var snippets = page.Snippets;
        if (snippets.Length == 0)
            return;
        foreach (var (snippet, printed) in snippets.Zip(Run(Compile(Source(page))).Split(EndOfSnippet)))
        {
            Assert.True(
                snippet.Prints is null || snippet.Prints == printed,
                $"{page.Name}({snippet.Line}) prints\n{printed}\nbut the page says\n{snippet.Prints}");
        }
    }

    private static string Source(Page page)
    {
        List<string> usings = [.. Usings.Select(name => $"global using {name};")], statements = [], types = [];
        foreach (var snippet in page.Snippets)
        {
            var root = CSharpSyntaxTree.ParseText(snippet.Code).GetCompilationUnitRoot();
            // Text that does not parse may belong to no member, and would be dropped unseen.
            AssertNoErrors(root.GetDiagnostics(), $"{page.Name}({snippet.Line}) does not parse");
            usings.AddRange(root.Usings.Select(Placed));
            foreach (var member in root.Members)
                (member is GlobalStatementSyntax ? statements : types).Add(Placed(member));
            statements.Add($"Console.Write('{EndOfSnippet}');");

            string Placed(SyntaxNode node) =>
                $"#line {snippet.Line + node.GetLocation().GetLineSpan().StartLinePosition.Line} \"{page.Name}\"\n{node}";
        }
        return string.Join('\n', [.. usings, .. statements, .. types, OwnConsole]);
    }

    private static Assembly Compile(string source)
    {
        var options = new CSharpCompilationOptions(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable);
        using var image = new MemoryStream();
        var result = CSharpCompilation.Create("Page", [CSharpSyntaxTree.ParseText(source)], References, options).Emit(image);
        AssertNoErrors(result.Diagnostics, "The page does not compile");
        return Assembly.Load(image.ToArray());
    }

    private static string Run(Assembly program)
    {
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            program.EntryPoint!.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [Array.Empty<string>()], null);
            return $"{program.GetType("Console")!.GetProperty("Out")!.GetValue(null)}";
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    private static void AssertNoErrors(IEnumerable<Diagnostic> diagnostics, string problem)
    {
        var errors = diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error).ToList();
        Assert.True(errors.Count == 0, $"{problem}:\n{string.Join('\n', errors)}");
    }
}
