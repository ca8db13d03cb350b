namespace Jets.Tests.Cli;

public class EnsembleTests : Workspace
{
    private const string Decay = "par a=1\nx'=-a*x\naux twice=2*x";
    private const string Clean = "x,a\n1.5,0.25\n-2,1\n";

    [Fact]
    public void Each_row_sets_variables_and_parameters()
    {
        var runs = Ensemble(Decay, Clean, "--json")["runs"];
        Assert.Equal(1.5 * Math.Exp(-0.5), runs[0].GetProperty("state").GetProperty("x").GetDouble(), 1e-15);
        Assert.Equal(-4 * Math.Exp(-2), runs[1].GetProperty("aux").GetProperty("twice").GetDouble(), 1e-15);
    }

    [Theory]
    [InlineData("x\ta\r\n1.5\t0.25\r\n-2\t1")]
    [InlineData("x;a\n1,5;0,25\n-2;1\n")]
    [InlineData("sep=;\nx;a;\n1,5;0,25;\n;;\n-2;1;\n")]
    [InlineData("\uFEFFStarts for figure 2, x first\n\n X , A \n\n 1.5 , 2.5e-1 \n,\n\u22122,1\n")]
    [InlineData("\"x\",\"a\"\n\"1,5\",\"0,25\"\n\"-2\",\"1\"\n")]
    [InlineData(",x(0),a\n0,3/2,0.25\n# a note\n1,-2,1\n")]
    [InlineData("# x  a\n1.5   0.25\n-2    1\n")]
    [InlineData("Starts\nFigure 2\na,x\n0.25,1.5\n#0,0\n1,-2\n")]
    public void Starts_read_alike_however_they_are_saved(string starts) => Assert.Equal(Ensemble(Decay, Clean), Ensemble(Decay, starts));

    [Theory]
    [InlineData("Title\nx,aa\n1,2", "starts.csv:2:3: error: The model has no variable or parameter 'aa'. Did you mean 'a'?")]
    [InlineData("1,2\n3,4", "no header")]
    [InlineData("x,a\n", "No row")]
    [InlineData("x,X\n1,2", "two columns")]
    [InlineData("x,a\n1", "'a' is missing")]
    [InlineData("x,a\n,1", "'x' is missing")]
    [InlineData("x,a\n1,two", "starts.csv:2:3: error: 'two' is not a number")]
    [InlineData("x,a\n1,1\n#DIV/0!,1", "'#DIV/0!' is not a number")]
    [InlineData("x,a\n1,1\n####,1", "'####' is not a number")]
    [InlineData("x,a\n1,1\nx,a\n2,2", "starts.csv:3:1: error: 'x' is not a number")]
    [InlineData("x,a,b\n1,1,\n1,1,2", "no variable or parameter 'b'")]
    [InlineData("x,a\n1,NaN", "not a finite number")]
    [InlineData("x,a\n1,5,0,25", "decimal commas")]
    [InlineData("x\ta\n1,234\t1", "ambiguous")]
    [InlineData("x;a\n1.234;0,5", "ambiguous")]
    public void Mistake_in_the_starts_is_named(string starts, string message) => Ensemble(Decay, starts).IsRefusal(message);

    [Fact]
    public void Column_of_remarks_is_skipped_with_a_warning()
    {
        var run = Ensemble(Decay, "Case,x,a,Remarks\nfirst,1.5,0.25,2nd try\nsecond,-2,1,\n");
        Assert.Equal(Ensemble(Decay, Clean).Out, run.Out);
        Assert.Contains("starts.csv:1:10: warning: This column holds no number", run.Error);
    }

    [Theory]
    [InlineData("double")]
    [InlineData("double-double")]
    public void Globals_fire_and_initial_values_follow_their_parameters(string precision)
    {
        const string Sawtooth = "par a=1\nx'=1\nx(0)=a/2\nglobal 1 x-a {x=0}";
        var runs = Ensemble(Sawtooth, "a\n1\n3", "--json", "--precision", precision)["runs"].EnumerateArray();
        Assert.All(runs, run => Assert.Equal(0.5, Parsed(run.GetProperty("state").GetProperty("x").ToString()), 1e-14));
        Assert.Equal(2, runs.Count());
    }

    [Fact]
    public void Rows_keep_their_order_from_chunk_to_chunk()
    {
        Ensemble("x'=0", "x\n" + string.Join('\n', Enumerable.Range(1, 9_000)), "--csv", PathOf("ends.csv"));
        Assert.Equal(
            Enumerable.Range(1, 9_000).Select(k => $"{k} {k}"),
            File.ReadLines(PathOf("ends.csv")).Skip(1).Select(line => line.Split(',')).Select(row => $"{row[0]} {row[^1]}"));
    }

    [Fact]
    public void Starts_are_required() => Jets("ensemble", Save("model.ode", Decay)).IsRefusal("--starts");

    [Theory]
    [InlineData(3)]
    [InlineData(13)]
    public void Shards_together_equal_the_whole_run(int shards)
    {
        var starts = "x,a\n" + string.Concat(Enumerable.Range(1, 11).Select(k => $"{k}e-1,{k}\n"));
        Assert.Equal(Rows("1/1"), Enumerable.Range(1, shards).SelectMany(k => Rows($"{k}/{shards}")));
        Assert.Equal(11, Rows("1/1").Length);

        string[] Rows(string shard)
        {
            Ensemble("par a=1\nx'=v\nv'=-a*sin(x)", starts, "--shard", shard, "--csv", PathOf("ends.csv"));
            var lines = File.ReadAllLines(PathOf("ends.csv"));
            Assert.Equal("row,x(0),a,outcome,time,steps,x,v", lines[0]);
            return lines[1..];
        }
    }

    [Theory]
    [InlineData("0/4", "counts from 1")]
    [InlineData("5/4", "counts from 1")]
    [InlineData("2", "K/N")]
    public void Bad_shard_is_refused(string shard, string message) => Ensemble(Decay, Clean, "--shard", shard).IsRefusal(message);

    [Fact]
    public void One_failed_run_gives_status_one_and_spoils_no_other()
    {
        var run = Ensemble("x'=x^2", "x\n1\n-1", "--json");
        Assert.Equal((1, 1), (run.Status, run.Number("failed")));
        Assert.Equal(-1.0 / 3, run["runs"][1].GetProperty("state").GetProperty("x").GetDouble(), 1e-15);
    }

    private Transcript Ensemble(string model, string starts, params string[] options) =>
        Jets(["ensemble", Save("model.ode", model), "--starts", Save("starts.csv", starts), "--until", "2", .. options]);
}
