namespace Jets.Cli.Commands;

internal enum ExitStatus
{
    Done = 0,
    IntegrationFailed = 1,
    BadInput = 2,

    /// <summary>What shells report for Ctrl-C.</summary>
    Interrupted = 130,
}
