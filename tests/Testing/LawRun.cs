using FsCheck;
using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;

namespace Jets.Tests.Testing;

/// <summary>Runs a law from a fixed seed, and keeps what FsCheck would print.</summary>
internal sealed class LawRun : IRunner
{
    private LawRun()
    {
    }

    public bool Passed { get; private set; }

    public string Text { get; private set; } = "";

    public static LawRun Of(Property law, int points = 100) => Of(law, Config.Quick.WithMaxTest(points).WithReplay(12345, 67891));

    public static LawRun Of(Property law, Config config)
    {
        var run = new LawRun();
        law.Check(config.WithRunner(run));
        return run;
    }

    public static string Holds(Property law, int points = 100)
    {
        var run = Of(law, points);
        Assert.True(run.Passed, run.Text);
        return run.Text;
    }

    /// <summary>The law must fail for the reason given, and not for an exception or for skipping.</summary>
    public static string Fails(Property law, string complaint = " is wrong")
    {
        var run = Of(law);
        Assert.False(run.Passed, run.Text);
        Assert.True(run.Text.Contains(complaint, StringComparison.Ordinal), run.Text);
        return run.Text;
    }

    public void OnFinished(string name, TestResult result) => (Passed, Text) = (result.IsPassed, Runner.onFinishedToString(name, result));

    public void OnStartFixture(Type fixture)
    {
    }

    public void OnArguments(int test, FSharpList<object> arguments, FSharpFunc<int, FSharpFunc<FSharpList<object>, string>> every)
    {
    }

    public void OnShrink(FSharpList<object> arguments, FSharpFunc<FSharpList<object>, string> everyShrink)
    {
    }
}
