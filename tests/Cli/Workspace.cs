using System.Globalization;
using System.Text;
using System.Text.Json;
using Jets.Cli.Commands;
using Jets.Cli.Output;

namespace Jets.Tests.Cli;

/// <summary>What a run of the tool left on its two streams, and its exit status.</summary>
internal sealed record Transcript(int Status, string Out, string Error)
{
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Out);

    public JsonElement this[params string[] path] => path.Aggregate(Json, (element, key) => element.GetProperty(key));

    public double Number(params string[] path) => this[path].GetDouble();

    public void IsRefusal(params string[] fragments)
    {
        Assert.True(Status == 2, $"Expected status 2, but found {Status}: {Error}");
        Assert.Equal("", Out);
        Assert.All(fragments, fragment => Assert.Contains(fragment, Error));
    }
}

/// <summary>A folder of its own for each test, and the tool run in this process.</summary>
public abstract class Workspace : IDisposable
{
    protected string Folder { get; } = Directory.CreateTempSubdirectory("jets-").FullName;

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    private protected static Transcript Jets(params string[] arguments) => Jets(arguments, CancellationToken.None);

    private protected static Transcript Jets(string[] arguments, CancellationToken interruption)
    {
        using var output = new MemoryStream();
        using var messages = new StringWriter();
        var status = Tool.Run(arguments, new Terminal(output, messages, showsProgress: false, interruption));
        return new((int)status, Encoding.UTF8.GetString(output.ToArray()), messages.ToString().ReplaceLineEndings("\n"));
    }

    private protected Transcript Solve(string model, params string[] options) =>
        Jets(["solve", Save("model.ode", model), "--json", .. options]);

    /// <summary>The rate of x at the start, exactly: a quick way to see how a model was read.</summary>
    private protected string? RateOfX(string model, params string[] options)
    {
        var run = Jets(["series", Save("model.ode", model), "--order", "1", "--precision", "exact", "--json", .. options]);
        Assert.True(run.Status == 0, run.Error);
        return run["coefficients", "x"][1].GetString();
    }

    protected static double Parsed(string number) => double.Parse(number, CultureInfo.InvariantCulture);

    protected string PathOf(string name) => Path.Join(Folder, name);

    protected string Save(string name, string text, Encoding? encoding = null)
    {
        File.WriteAllText(PathOf(name), text, encoding ?? new UTF8Encoding(encoderShouldEmitUTF8Identifier: false));
        return PathOf(name);
    }

    protected IEnumerable<string?> Files() => Directory.GetFiles(Folder).Select(Path.GetFileName).Order();
}
