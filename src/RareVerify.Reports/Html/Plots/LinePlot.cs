using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using RareVerify.Numerics;

namespace RareVerify.Reports.Html.Plots;

/// <summary>Lines that are told apart by marker and colour, with their legend in the page.</summary>
internal static class LinePlot
{
    /// <summary>Each has a marker of its own.</summary>
    public const int MostLines = 8;

    /// <summary>The key of a line that belongs to no estimator.</summary>
    public const int Black = 6;

    // The lines after these have the same shapes, hollow.
    private static readonly MarkerType[] Shapes = [MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond];

    public static IReadOnlyList<LegendLine> Legend(IEnumerable<string> names) =>
        [.. names.Select((name, key) => new LegendLine(name, Colour(key), $"{"●■▲◆○□△◇"[key]}"))];

    /// <summary>The exponent for an axis of <see cref="Svg.PowersOfTen"/>.</summary>
    public static double Log10(WideDouble value) => value.Log() / Math.Log(10);

    /// <summary>An axis of powers of ten that fall to the right.</summary>
    public static LinearAxis Falling(string title, IEnumerable<PlotLine> lines)
    {
        LinearAxis axis = Svg.PowersOfTen(title, [.. lines.SelectMany(line => line.Points).Select(point => point.X)]);
        (axis.StartPosition, axis.EndPosition) = (1, 0);
        return axis;
    }

    public static LinearAxis Rising(string title, IEnumerable<PlotLine> lines) =>
        Svg.PowersOfTen(title, [.. lines.SelectMany(line => line.Points).Select(point => point.Y)]);

    public static LinearAxis Plain(string title) =>
        new()
        {
            Title = title,
            MinimumPadding = 0.04,
            MaximumPadding = 0.04,
        };

    public static Drawing Draw(IEnumerable<PlotLine> lines, Axis bottom, Axis left, int width = Svg.Width, int height = Svg.Height)
    {
        // A label needs some 50 pixels.
        if (!double.IsNaN(bottom.MajorStep))
            bottom.MajorStep = bottom.MinorStep = Math.Max(bottom.MajorStep, Math.Ceiling((bottom.Maximum - bottom.Minimum) * 50 / width));
        PlotModel plot = Svg.Plot(bottom, left);
        foreach (PlotLine line in lines)
        {
            OxyColor colour = OxyColor.Parse(Colour(line.Key));
            plot.Series.Add(
                new LineSeries
                {
                    Color = colour,
                    StrokeThickness = line.IsDashed ? 1 : 1.6,
                    LineStyle = line.IsDashed ? LineStyle.Dash : LineStyle.Solid,
                    MarkerType = line.IsDashed ? MarkerType.None : Shapes[line.Key % Shapes.Length],
                    MarkerFill = line.Key < Shapes.Length ? colour : OxyColors.White,
                    MarkerStroke = colour,
                    MarkerSize = 3,
                    ItemsSource = line.Points,
                }
            );
            if (line.Intervals.Length > 0)
            {
                // Breaks between the bars keep them apart.
                IEnumerable<DataPoint> bars = line
                    .Points.Zip(line.Intervals, (point, ends) =>
                        new DataPoint[] { new(point.X, ends.Lower), new(point.X, ends.Upper), DataPoint.Undefined }
                    )
                    .SelectMany(bar => bar);
                plot.Series.Add(Svg.Line(bars.ToArray(), colour, thickness: 0.8));
            }
        }

        return Svg.Export(plot, width, height);
    }

    private static string Colour(int key) => Svg.Palette[key % Svg.Palette.Count];
}

/// <param name="Key">Its place in the legend.</param>
/// <param name="Points">From left to right.</param>
/// <param name="IsDashed">For a bound or a limit that goes with another line.</param>
internal sealed record PlotLine(int Key, DataPoint[] Points, bool IsDashed = false)
{
    /// <summary>The heights between which each point may lie; empty for none.</summary>
    public (double Lower, double Upper)[] Intervals { get; init; } = [];
}
