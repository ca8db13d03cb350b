using Jets.Workloads;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Jets.Benchmarks;

/// <summary>
/// Time against error over a range of tolerances. The error is that of the first coordinate, against a run in double-double.
/// </summary>
internal static class PrecisionSuite
{
    public static void Run(string driver, string plotPath)
    {
        var peer = Driver.Run(driver);
        var plot =
            new PlotModel { Background = OxyColors.White, DefaultFont = "Helvetica, Arial, sans-serif" };
        plot.Axes.Add(Axis(AxisPosition.Bottom, "error at the end"));
        plot.Axes.Add(Axis(AxisPosition.Left, "seconds"));
        plot.Legends.Add(new Legend { LegendPlacement = LegendPlacement.Outside, LegendLineSpacing = 6, LegendSymbolLength = 30 });
        Table.Begin("problem", "tolerance", "Jets, µs", "its error", "Odeint, µs", "its error");
        foreach (var (problem, colour) in new[]
        {
            (Problems.Pendulum, OxyColors.SteelBlue), (Problems.Arenstorf, OxyColors.DarkOrange), (Problems.Pleiades, OxyColors.SeaGreen),
        })
        {
            var (ode, theirs) = (problem.Create(), peer.Where(line => line.Case.Split('/')[1] == problem.Name).ToArray());
            var exact = (double)ode.From<DoubleDouble>([.. problem.Start]).WithTolerance(1e-26).Until(problem.End).State[0];
            var ours = Array.ConvertAll(theirs, line =>
            {
                var (posed, first) = (ode.From(problem.Start).WithTolerance(ToleranceOf(line)), 0.0);
                return Measurement.Of(line.Case, () => first = posed.Until(problem.End).State[0], () => first);
            });
            foreach (var (a, b) in ours.Zip(theirs))
                Table.Row(problem.Name, $"{ToleranceOf(a):0e0}", 1e6 * a.Seconds, $"{Error(a):0e0}", 1e6 * b.Seconds, $"{Error(b):0e0}");
            plot.Series.Add(Curve($"{problem.Name}, Jets", LineStyle.Solid, ours));
            plot.Series.Add(Curve($"{problem.Name}, Odeint", LineStyle.Dash, theirs));

            double Error(Measurement line) => Math.Max(Math.Abs(line.Check - exact), 1e-16);

            LineSeries Curve(string title, LineStyle style, Measurement[] lines) => new()
            {
                // OxyPlot clips a legend to the width that it has in a narrower font than most viewers'.
                Title = title + new string('\u00A0', 12),
                Color = colour,
                LineStyle = style,
                MarkerType = MarkerType.Circle,
                MarkerFill = colour,
                ItemsSource = Array.ConvertAll(lines, line => new DataPoint(Error(line), line.Seconds)),
            };
        }

        File.WriteAllText(
            plotPath, new SvgExporter { Width = 900, Height = 480, UseVerticalTextAlignmentWorkaround = true }.ExportToString(plot));
    }

    private static double ToleranceOf(Measurement line) =>
        double.Parse(line.Case.Split('/')[2], System.Globalization.CultureInfo.InvariantCulture);

    private static LogarithmicAxis Axis(AxisPosition position, string title) => new()
    {
        Position = position,
        Title = title,
        AxisTitleDistance = 16,
        StringFormat = "0e0",
        MajorGridlineStyle = LineStyle.Dot,
        MinorTickSize = 0,
        MinimumPadding = 0.04,
        MaximumPadding = 0.04,
    };
}
