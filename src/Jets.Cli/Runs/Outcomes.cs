namespace Jets.Cli.Runs;

/// <summary>The words for why a run ended.</summary>
internal static class Outcomes
{
    public static string Name(Outcome outcome) => outcome switch
    {
        Outcome.Reached => "reached",
        Outcome.Stopped => "stopped",
        Outcome.NotFinite => "not-finite",
        Outcome.StepTooSmall => "step-too-small",
        Outcome.Chattering => "chattering",
        Outcome.StepLimit => "step-limit",
        _ => throw new OperationCanceledException(),
    };

    public static string Cause(Outcome failure) => failure switch
    {
        Outcome.NotFinite => "the state or a right-hand side became infinite or NaN.",
        Outcome.StepTooSmall => "the steps became too short to get anywhere, as at a singularity or in a very stiff model.",
        Outcome.Chattering => "the solution slides along a switch, or its crossings accumulate.",
        _ => "it used up its steps. Raise --step-limit; but if the model is stiff, an implicit solver suits it better.",
    };
}
