using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using RareVerify.Numerics;

namespace RareVerify.Reports.Html;

/// <summary>Lines that are told apart by colour and marker, with their legend in the page.</summary>
internal static class LinePlot
{
    private static readonly (MarkerType Marker, string Glyph)[] Shapes =
    [
        (MarkerType.Circle, "●"),
        (MarkerType.Square, "■"),
        (MarkerType.Triangle, "▲"),
        (MarkerType.Diamond, "◆"),
    ];

    public static IReadOnlyList<object> Legend(IEnumerable<string> names) =>
        [
            .. names.Select(
                (name, index) =>
                    new
                    {
                        Name = name,
                        Colour = Colour(index),
                        Shapes[index % Shapes.Length].Glyph,
                    }
            ),
        ];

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

    public static Markup Draw(IEnumerable<PlotLine> lines, Axis bottom, Axis left, string id, int width, int height)
    {
        // A label needs some 60 pixels.
        if (!double.IsNaN(bottom.MajorStep))
            bottom.MajorStep = bottom.MinorStep = Math.Max(bottom.MajorStep, Math.Ceiling((bottom.Maximum - bottom.Minimum) * 60 / width));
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
                    MarkerType = line.IsDashed ? MarkerType.None : Shapes[line.Key % Shapes.Length].Marker,
                    MarkerFill = colour,
                    MarkerSize = 3,
                    ItemsSource = line.Points,
                }
            );
            if (line.HalfWidths.Length > 0)
            {
                // Breaks between the bars keep them apart.
                IEnumerable<DataPoint> bars = line
                    .Points.Zip(line.HalfWidths, (point, half) =>
                        new DataPoint[] { new(point.X, point.Y - half), new(point.X, point.Y + half), DataPoint.Undefined }
                    )
                    .SelectMany(bar => bar);
                plot.Series.Add(
                    new LineSeries
                    {
                        Color = colour,
                        StrokeThickness = 0.8,
                        ItemsSource = bars.ToArray(),
                    }
                );
            }
        }

        return Svg.Export(plot, id, width, height);
    }

    private static string Colour(int key) => Svg.Palette[key % Svg.Palette.Count];
}

/// <param name="Key">Its place in the legend.</param>
/// <param name="Points">From left to right.</param>
/// <param name="IsDashed">For a bound or a limit that goes with another line.</param>
internal sealed record PlotLine(int Key, DataPoint[] Points, bool IsDashed = false)
{
    /// <summary>Of an interval around each point; empty for none.</summary>
    public double[] HalfWidths { get; init; } = [];
}
