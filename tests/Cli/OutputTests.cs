using System.Globalization;
using System.Xml.Linq;
using Jets.Cli.Commands;
using Jets.Cli.Output;

namespace Jets.Tests.Cli;

public class OutputTests : Workspace
{
    private const string Oscillator = "x'=v\nv'=-x\ninit x=1";

    [Theory]
    [InlineData("0.35", "0 0.1 0.2 0.3 0.35")]
    [InlineData("0.3", "0 0.1 0.2 0.3")]
    [InlineData("-0.2", "0 -0.1 -0.2")]
    [InlineData("0", "0")]
    public void Csv_has_round_times_and_the_end(string until, string times)
    {
        Solve(Oscillator, "--until", until, "--every", "0.1", "--csv", PathOf("run.csv"));
        var rows = File.ReadAllLines(PathOf("run.csv")).Select(line => line.Split(',')).ToList();
        Assert.Equal(["t", "x", "v"], rows[0]);
        Assert.Equal(times.Split(' '), rows.Skip(1).Select(row => row[0]));
        Assert.All(rows.Skip(1), row => Assert.Equal(Math.Cos(Parsed(row[0])), Parsed(row[1]), 1e-15));
    }

    [Fact]
    public void Samples_are_printed_when_no_file_takes_them() => Assert.Equal(
        """[{"time":0,"state":{"x":0}},{"time":1,"state":{"x":2}}]""",
        Solve("x'=2", "--until", "1", "--every", "1")["samples"].GetRawText());

    [Theory]
    [InlineData("x'=1", "--stop x-0.25", 0)]
    [InlineData("x'=1-2*heav(x-0.25)", "--until 1", 1)]
    public void Csv_ends_where_the_run_does(string model, string options, int status)
    {
        var run = Solve(model, ["--every", "0.1", "--csv", PathOf("run.csv"), .. options.Split(' ')]);
        Assert.Equal(status, run.Status);
        var times = File.ReadLines(PathOf("run.csv")).Skip(1).Select(line => Parsed(line.Split(',')[0]));
        Assert.Equal([0, 0.1, 0.2, run.Number("time")], times);
        Assert.Equal(0.25, run.Number("time"), 1e-13);
    }

    [Fact]
    public void Thinned_curve_keeps_a_spike_and_a_gap()
    {
        var curve = new Curve(mostPoints: 100);
        for (var k = 0; k < 100_000; k++)
            curve.Add(k, k == 123 ? 7 : k == 50_000 ? double.NaN : 0);
        var points = curve.Finish();
        Assert.InRange(points.Count, 20, 110);
        Assert.Equal(123, Assert.Single(points, point => point.Y == 7).X);
        Assert.Single(points, point => !point.IsDefined());
    }

    [Fact]
    public void Long_run_shows_progress_until_it_is_interrupted()
    {
        string[] arguments = ["solve", Save("model.ode", Oscillator), "--until", "1e9", "--step-limit", "1000000000"];
        using var interruption = new CancellationTokenSource();
        using var screen = new Screen(interruption.Cancel);
        Tool.Run(arguments, new Terminal(Stream.Null, screen, showsProgress: true, interruption.Token));
        Assert.Matches(@"(?s)solving.*\d%.*interrupted", screen.ToString());
    }

    [Fact]
    public void Names_stay_text_in_the_csv()
    {
        Solve("x'=1\naux +SUM(A1,\"b\")=x\naux x=x", "--csv", PathOf("run.csv"));
        Assert.Equal("t,x,\"'+SUM(A1,\"\"b\"\")\",x (aux)", File.ReadLines(PathOf("run.csv")).First());
    }

    [Fact]
    public void Plot_has_labels_and_a_legend_in_which_names_stay_text()
    {
        Solve($"{Oscillator}\naux <b>&amp;=x", "--plot", PathOf("run.svg"), "--curves", "x,<b>&amp;");
        var elements = XDocument.Load(PathOf("run.svg")).Descendants().ToList();
        var texts = elements.Where(element => element.Name.LocalName == "text").Select(element => element.Value).ToHashSet();
        Assert.Superset(new HashSet<string> { "model.ode", "t", "x", "<b>&amp;" }, texts);
        Assert.DoesNotContain(elements, element => element.Name.LocalName == "b");
    }

    [Fact]
    public void Phase_plane_has_no_time_axis()
    {
        Solve(Oscillator, "--plot", PathOf("run.svg"), "--phase", "x,v");
        var texts = XDocument.Load(PathOf("run.svg")).Descendants().Select(element => element.Value).ToList();
        Assert.True(texts.Contains("x") && texts.Contains("v") && !texts.Contains("t"));
    }

    [Fact]
    public void Refused_run_leaves_an_old_file_as_it_was()
    {
        var old = Save("run.csv", "old");
        Solve(Oscillator, "--csv", old, "--plot", PathOf("nowhere/run.svg")).IsRefusal("there is no folder");
        Assert.Equal("old", File.ReadAllText(old));
        Assert.Equal(["model.ode", "run.csv"], Files());
    }

    [Fact]
    public void Model_is_not_overwritten() => Solve(Oscillator, "--csv", PathOf("model.ode")).IsRefusal("also uses that file");

    [Fact]
    public async Task Interrupted_run_leaves_no_file()
    {
        using var interruption = new CancellationTokenSource();
        string[] arguments = ["solve", Save("model.ode", Oscillator), "--until", "1e7", "--every", "1", "--csv", PathOf("run.csv")];
        var run = Task.Run(() => Jets(arguments, interruption.Token));
        while (!run.IsCompleted && !Directory.GetFiles(Folder, "*.tmp").Any(draft => new FileInfo(draft).Length > 0))
            await Task.Delay(10);
        await interruption.CancelAsync();
        Assert.Equal(130, (await run).Status);
        Assert.Equal(["model.ode"], Files());
    }

    [Fact]
    public void Locale_does_not_matter()
    {
        var (usual, before) = (Jets("derive", "x/4", "--at", "x=-0.5"), CultureInfo.CurrentCulture);
        var other = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (other.NumberFormat.NumberDecimalSeparator, other.NumberFormat.NegativeSign) = (",", "\u2212");
        CultureInfo.CurrentCulture = other;
        var run = Jets("derive", "x/4", "--at", "x=-0.5");
        CultureInfo.CurrentCulture = before;
        Assert.Equal(usual, run);
    }

    [Theory]
    [InlineData("derive")]
    [InlineData("series")]
    [InlineData("solve")]
    [InlineData("ensemble")]
    public void Help_has_examples(string verb) => Assert.All([Jets("--help"), Jets(verb, "--help")], run =>
    {
        Assert.Equal(0, run.Status);
        Assert.Contains($"  jets {verb} ", run.Out.Split("Examples:")[1]);
    });

    [Fact]
    public void Misspelt_command_gets_a_suggestion() => Jets("slove", "model.ode").IsRefusal("Did you mean 'solve'?");

    private sealed class Screen(Action onPercent) : StringWriter(CultureInfo.InvariantCulture)
    {
        public override void Write(string? value)
        {
            base.Write(value);
            if (value?.Contains('%') == true)
                onPercent();
        }
    }
}
