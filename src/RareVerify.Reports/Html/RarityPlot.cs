using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using RareVerify.Numerics;
using RareVerify.Studies;

namespace RareVerify.Reports.Html;

/// <summary>Relative error at equal work against the exact value: a line for each model and estimator, along eps or, without it, any constant.</summary>
internal sealed class RarityPlot
{
    private const double CommonWork = 1e8;

    private static readonly (MarkerType Marker, string Glyph)[] Shapes =
    [
        (MarkerType.Circle, "●"),
        (MarkerType.Square, "■"),
        (MarkerType.Triangle, "▲"),
        (MarkerType.Diamond, "◆"),
    ];

    public RarityPlot(IEnumerable<CaseResult> cases)
    {
        (string Name, DataPoint[] Points)[] lines =
        [
            .. cases
                .Where(result =>
                    result.Work > 0 && result.Exact > 0 && result.Exact <= 1 && Variance(result) is { IsZero: false, IsFinite: true }
                )
                .GroupBy(LineName)
                .Select(line => (line.Key, line.Select(Point).OrderBy(point => point.X).ToArray())),
        ];
        // Lone points would only crowd the lines.
        if (lines.Any(line => line.Points.Length > 1))
            lines = [.. lines.Where(line => line.Points.Length > 1)];
        Legend =
        [
            .. lines.Select(
                (line, index) =>
                    new
                    {
                        line.Name,
                        Colour = Colour(index),
                        Shapes[index % Shapes.Length].Glyph,
                    }
            ),
        ];
        if (lines.Length == 0)
            return;
        DataPoint[] points = [.. lines.SelectMany(line => line.Points)];
        LinearAxis rarity = Svg.PowersOfTen("exact value (rarer to the right)", [.. points.Select(point => point.X)]);
        (rarity.StartPosition, rarity.EndPosition) = (1, 0);
        PlotModel plot = Svg.Plot(rarity, Svg.PowersOfTen("relative error at equal work", [.. points.Select(point => point.Y)]));
        foreach ((int index, (_, DataPoint[] line)) in lines.Index())
        {
            OxyColor colour = OxyColor.Parse(Colour(index));
            plot.Series.Add(
                new LineSeries
                {
                    Color = colour,
                    StrokeThickness = 1.6,
                    MarkerType = Shapes[index % Shapes.Length].Marker,
                    MarkerFill = colour,
                    MarkerSize = 4,
                    ItemsSource = line,
                }
            );
        }
        Picture = Svg.Export(plot, "rarity", 660, 380);
    }

    /// <summary>Null if no case has a variance to show.</summary>
    public Markup? Picture { get; }

    public IReadOnlyList<object> Legend { get; }

    private static string Colour(int line) => Svg.Palette[line % Svg.Palette.Count];

    private static string LineName(CaseResult result) =>
        string.Join(
            ' ',
            result
                .Constants.Where(constant => constant.Key != "eps" && result.Constants.ContainsKey("eps"))
                .Select(constant => $"{constant.Key}={constant.Value}")
                .Prepend(result.Subject)
                .Append(result.RequestedEstimator)
        );

    private static WideDouble Variance(CaseResult result) => result.ExactVariance ?? result.Sample.Variance;

    private static DataPoint Point(CaseResult result)
    {
        WideDouble relativeError =
            (Variance(result) * Math.Max(1, (double)result.Work / result.Sample.Count) / CommonWork).Sqrt() / result.Exact;
        return new(result.Exact.Log() / Math.Log(10), relativeError.Log() / Math.Log(10));
    }
}
