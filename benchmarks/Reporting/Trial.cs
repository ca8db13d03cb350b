using System.Diagnostics;
using Jets.Workloads;

namespace Jets.Benchmarks;

/// <summary>One operator on one model, in a process of its own.</summary>
/// <param name="Seconds">Of a call.</param>
/// <param name="SetupSeconds">Of the first call, with the JIT's work on the library.</param>
/// <param name="Check">A weighted sum of the results.</param>
/// <param name="Megabytes">The peak of the process.</param>
internal sealed record Trial(double Seconds, double SetupSeconds, double Check, double Megabytes)
{
    /// <summary>Runs this program again, with a command that prints a trial.</summary>
    public static Trial InOwnProcess(params string[] command) => JsonLine.Parse<Trial>(Driver.Output(Environment.ProcessPath!, command));

    /// <summary>The operator compiles, and gives a call, with the numbers that the call leaves.</summary>
    public static Trial Of(DataModel model, Func<DataModel, (Action Call, IEnumerable<double> Result)> prepare)
    {
        var start = Stopwatch.GetTimestamp();
        var (call, result) = prepare(model);
        call();
        var setup = Stopwatch.GetElapsedTime(start).TotalSeconds;
        var seconds = Measurement.MedianSeconds(call);
        using var process = Process.GetCurrentProcess();
        var megabytes = process.PeakWorkingSet64 / 1e6;
        return new(seconds, setup, result.Select((entry, i) => entry * Functions.Spread(9000L + i)).Sum(), megabytes);
    }

    public static (Action, IEnumerable<double>) Gradient(DataModel model)
    {
        var fast = model.Function.Compile();
        var gradient = new double[model.Point.Length];
        return (() => fast.Gradient(model.Point, gradient), gradient);
    }

    /// <summary>Says so on the standard error if it does not.</summary>
    public bool Agrees(string name, double check)
    {
        var agrees = Math.Abs(Check - check) <= 1e-8 * Math.Abs(check);
        if (!agrees)
            Console.Error.WriteLine($"The check of {name} is {Check}, not {check}, so its time is refused.");
        return agrees;
    }
}
