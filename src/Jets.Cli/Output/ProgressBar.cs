using Spectre.Console;

namespace Jets.Cli.Output;

/// <summary>Shows how much of the work is done, once it has taken long enough to matter. It is drawn on a thread of its own.</summary>
internal sealed class ProgressBar(TextWriter? screen) : IProgress<double>
{
    private static readonly TimeSpan Delay = TimeSpan.FromSeconds(1), Redraw = TimeSpan.FromSeconds(0.2);

    private readonly TaskCompletionSource _ended = new();
    private Thread? _painter;
    private double _done;

    public void Report(double value)
    {
        Volatile.Write(ref _done, value);
        if (screen is not null && _painter is null)
            (_painter = new Thread(Paint) { IsBackground = true }).Start();
    }

    /// <summary>Wipes the bar for good, so that other text can take its place.</summary>
    public void End()
    {
        _ended.TrySetResult();
        _painter?.Join();
    }

    private void Paint()
    {
        if (!_ended.Task.Wait(Delay))
            Draw();
    }

    // Apart from Paint, so that a short run never loads the library.
    private void Draw() => AnsiConsole
        .Create(new AnsiConsoleSettings
        {
            // The library would judge by standard output, but the bar is on standard error. On Windows, detection turns ANSI on.
            Out = new AnsiConsoleOutput(screen!),
            Ansi = OperatingSystem.IsWindows() ? AnsiSupport.Detect : AnsiSupport.Yes,
            Interactive = InteractionSupport.Yes,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        })
        .Progress()
        .AutoClear(true)
        .AutoRefresh(false)
        .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new ElapsedTimeColumn())
        .Start(context =>
        {
            var task = context.AddTask("solving", maxValue: 1);
            do
            {
                task.Value = Volatile.Read(ref _done);
                context.Refresh();
            }
            while (!_ended.Task.Wait(Redraw));
        });
}
