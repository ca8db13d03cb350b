namespace Jets.Cli.Output;

/// <summary>The user's side of a run: results on standard output; messages and progress on standard error; and Ctrl-C.</summary>
internal sealed class Terminal(Stream output, TextWriter messages, bool showsProgress, CancellationToken interruption)
{
    private const int MostWarnings = 20;

    private readonly Lock _writing = new();
    private readonly HashSet<Place> _warned = [];

    public Stream Stream { get; } = output;

    public TextWriter Out { get; } = new StreamWriter(output, bufferSize: 1 << 14) { NewLine = "\n" };

    public ProgressBar Progress { get; } = new(showsProgress ? messages : null);

    /// <summary>Whether results go to a file or a pipe, so that progress can be shown while they are written.</summary>
    public bool IsOutputRedirected { get; init; }

    public CancellationToken Interruption { get; } = interruption;

    public void Error(Place? place, string message) => Say("error", place, message);

    public void Warn(Place? place, string message)
    {
        if (place is { } known && (_warned.Count > MostWarnings || !_warned.Add(known)))
            return;
        if (place is not null && _warned.Count > MostWarnings)
            Say("warning", null, "There are more warnings, which are not shown.");
        else
            Say("warning", place, message);
    }

    /// <summary>Says why a run failed, beneath what it printed.</summary>
    public void Failed(string message)
    {
        Out.Flush();
        Error(null, message);
    }

    public void Interrupted() => Say("interrupted", null, "No unfinished file is left behind.");

    /// <summary>Makes room on the screen. A report calls this before it writes.</summary>
    public void BeforeOutput()
    {
        Interruption.ThrowIfCancellationRequested();
        if (!IsOutputRedirected)
            Progress.End();
    }

    private void Say(string kind, Place? place, string message)
    {
        lock (_writing)
        {
            if (kind != "warning")
                Progress.End();
            messages.WriteLine(Typography.Printable($"{place?.ToString() ?? "jets"}: {kind}: {message}"));
            foreach (var line in place?.Excerpt() ?? [])
                messages.WriteLine($"    {line}");
        }
    }
}
