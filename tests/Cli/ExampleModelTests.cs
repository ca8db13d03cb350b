using System.Diagnostics;

namespace Jets.Tests.Cli;

public class ExampleModelTests : Workspace
{
    public static TheoryData<string> Models => [.. Directory.GetFiles(Examples(), "*.ode").Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Models))]
    public void Example_solves_without_a_warning(string model)
    {
        var run = Jets("solve", Path.Join(Examples(), model), "--json");
        Assert.Equal((0, "", "reached"), (run.Status, run.Error, run["outcome"].GetString()));
    }

    [Fact]
    public void Pleiades_ends_at_the_published_state() =>
        Assert.InRange(Jets("solve", Path.Join(Examples(), "pleiades.ode"), "--json").Number("aux", "distance"), 0, 1e-9);

    [Fact]
    public void Process_reads_standard_input_and_exits_with_the_status()
    {
        var host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var start = new ProcessStartInfo(host, [Path.Join(AppContext.BaseDirectory, "jets.dll"), "solve", "-"]);
        start.RedirectStandardInput = start.RedirectStandardError = true;
        using var process = Process.Start(start)!;
        process.StandardInput.Write("x'=oops");
        process.StandardInput.Close();
        Assert.StartsWith("-:1:4: error: Unknown name 'oops'", process.StandardError.ReadToEnd());
        process.WaitForExit();
        Assert.Equal(2, process.ExitCode);
    }

    private static string Examples() => Repository.PathOf("examples/models");
}
