using System.Diagnostics;

namespace Jets.Benchmarks;

/// <summary>A peer's program from the peers folder, built elsewhere.</summary>
internal static class Driver
{
    public static Measurement[] Run(string path)
    {
        Console.Error.WriteLine($"Running {path}");
        using var process = Process.Start(new ProcessStartInfo(Path.GetFullPath(path)) { RedirectStandardOutput = true })!;
        var lines = process.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        process.WaitForExit();
        return process.ExitCode == 0
            ? Array.ConvertAll(lines, Measurement.Parse)
            : throw new InvalidOperationException($"{path} failed with status {process.ExitCode}.");
    }
}
