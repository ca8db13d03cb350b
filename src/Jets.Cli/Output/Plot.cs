using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Jets.Cli.Output;

/// <summary>Some columns of the samples, drawn against another: the time, or a variable for a phase plane.</summary>
internal sealed class Plot
{
    public const int MostCurves = 16;

    /// <summary>Some points for each pixel across; a phase plane winds about, and needs more.</summary>
    private const int PointsAgainstTime = 30_000, PointsInPhasePlane = 200_000;

    // Okabe and Ito's palette, which stays distinct under colour blindness.
    private static readonly string[] Colours = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#999999"];

    private readonly string _title;
    private readonly string[] _names;
    private readonly int _across;
    private readonly (int Column, Curve Curve)[] _curves;

    /// <summary>Column 0 is the time.</summary>
    public Plot(string title, string[] names, int across, IEnumerable<int> up)
    {
        var most = across == 0 ? PointsAgainstTime : PointsInPhasePlane;
        (_title, _names, _across, _curves) = (title, names, across, [.. up.Select(column => (column, new Curve(most)))]);
    }

    public void Add<T>(T[] row) where T : INumberBase<T>
    {
        foreach (var (column, curve) in _curves)
            curve.Add(double.CreateChecked(row[_across]), double.CreateChecked(row[column]));
    }

    public string Svg()
    {
        var plot = new PlotModel
        {
            Title = Literal(_title),
            Background = OxyColors.White,
            DefaultFont = "Helvetica, Arial, sans-serif",
            DefaultFontSize = 13,
            Padding = new OxyThickness(14),
        };
        plot.Axes.Add(Axis(AxisPosition.Bottom, _names[_across], padding: _across == 0 ? 0 : 0.03));
        var label = _curves.Length > 4 ? "value" : string.Join(", ", _curves.Select(curve => _names[curve.Column]));
        plot.Axes.Add(Axis(AxisPosition.Left, label, padding: 0.03));
        plot.Legends.Add(
            new Legend { LegendPlacement = LegendPlacement.Outside, LegendPosition = LegendPosition.RightTop, LegendLineSpacing = 5 });
        foreach (var (i, (column, curve)) in _curves.Index())
        {
            var series = new LineSeries
            {
                Title = Literal(_names[column]),
                Color = OxyColor.Parse(Colours[i % Colours.Length]),
                LineStyle = i < Colours.Length ? LineStyle.Solid : LineStyle.Dash,
                StrokeThickness = 1.5,
                MinimumSegmentLength = 0.5,
                EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
            };
            series.Points.AddRange(curve.Finish());
            plot.Series.Add(series);
        }

        // Not every viewer knows dominant-baseline, and without it each name in the legend stands beside the wrong line.
        var exporter = new SvgExporter { Width = 900, Height = 560, UseVerticalTextAlignmentWorkaround = true, TextMeasurer = new Ruler() };
        return exporter.ExportToString(plot);
    }

    private static LinearAxis Axis(AxisPosition position, string title, double padding) => new()
    {
        Position = position,
        Title = Literal(title),
        MajorGridlineStyle = LineStyle.Solid,
        MajorGridlineColor = OxyColor.FromRgb(230, 230, 230),
        MinimumPadding = padding,
        MaximumPadding = padding,
        AxisTitleDistance = 22,
    };

    // OxyPlot escapes XML, but it typesets _{...} and ^{...}. A word joiner, which has no width, breaks those marks up.
    private static string Literal(string text) =>
        Typography.Printable(Typography.Brief(text)).Replace("{", "\u2060{", StringComparison.Ordinal);

    /// <summary>OxyPlot clips a legend to the width that it measures, and its own measure is narrower than most viewers' fonts.</summary>
    private sealed class Ruler() : PdfRenderContext(1, 1, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(fontSize * (0.4 + 0.62 * text.Length), base.MeasureText(text, fontFamily, fontSize, fontWeight).Height);
    }
}
