namespace Jets.Cli.Input;

/// <summary>Input that the user has to change. The message is complete, and is shown without a stack trace.</summary>
internal sealed class InputException(string message, Place? place = null) : Exception(message)
{
    public Place? Place { get; } = place;
}
