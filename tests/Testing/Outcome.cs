using FsCheck;
using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;

namespace Jets.Tests.Testing;

/// <summary>Runs a law from a fixed seed, and keeps what FsCheck would print.</summary>
internal sealed class Outcome : IRunner
{
    private Outcome()
    {
    }

    public bool Passed { get; private set; }

    public string Text { get; private set; } = "";

    public static Outcome Of(Property law, int points = 100) => Of(law, Config.Quick.WithMaxTest(points).WithReplay(12345, 67891));

    public static Outcome Of(Property law, Config config)
    {
        var outcome = new Outcome();
        law.Check(config.WithRunner(outcome));
        return outcome;
    }

    public static string Holds(Property law, int points = 100)
    {
        var outcome = Of(law, points);
        Assert.True(outcome.Passed, outcome.Text);
        return outcome.Text;
    }

    /// <summary>The law must fail for the reason given, and not for an exception or for skipping.</summary>
    public static string Fails(Property law, string complaint = " is wrong")
    {
        var outcome = Of(law);
        Assert.False(outcome.Passed, outcome.Text);
        Assert.True(outcome.Text.Contains(complaint, StringComparison.Ordinal), outcome.Text);
        return outcome.Text;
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
