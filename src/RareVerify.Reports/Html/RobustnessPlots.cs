using OxyPlot;
using RareVerify.Checks.Robustness;
using RareVerify.Numerics;
using RareVerify.Studies.Results;

namespace RareVerify.Reports.Html;

/// <summary>The four figures behind robustness against the rarity constant, for the estimators on one model.</summary>
internal sealed class RobustnessPlots(string model, IReadOnlyList<CaseResult> cases, int number)
{
    // The n of formula (7) in Tuffin et al. (2006).
    private const double SampleSize = 1000;

    public string Model => model;

    public IReadOnlyList<object> Legend =>
        LinePlot.Legend(cases.Select(result => result.RequestedEstimator + Remarks(result.Robustness!.Points)));

    public IReadOnlyList<Markup> Pictures =>
        [
            .. new[]
            {
                Draw("relative error", "error", Lines(point => Middle(point.RelativeVariance)?.Sqrt())),
                Draw(
                    "Berry-Esseen ratio",
                    "normal",
                    [
                        .. Lines(point => point.BerryEsseen == Bounds.None ? null : point.BerryEsseen.Lower),
                        .. Lines(point => point.BerryEsseen.Upper, isDashed: true),
                    ]
                ),
                Draw(
                    "relative error of the sample variance",
                    "variance",
                    Lines(point =>
                        Middle(point.Kurtosis) is WideDouble kurtosis
                            ? ((kurtosis - ((SampleSize - 3) / (SampleSize - 1))) / SampleSize).Sqrt()
                            : default(WideDouble?)
                    )
                ),
                Draw(
                    "coverage at 95%, %",
                    "coverage",
                    Lines(point => point.Coverage?.Share * 100, isLogarithmic: false),
                    isLogarithmic: false
                ),
            }.OfType<Markup>(),
        ];

    private RobustnessResult First => cases[0].Robustness!;

    private bool Shrinks => First.Points[^1].Value < First.Points[0].Value;

    private static WideDouble? Middle(Bounds bounds) => bounds.Upper.IsFinite ? (bounds.Lower * bounds.Upper).Sqrt() : default(WideDouble?);

    private static string Remarks(IReadOnlyList<RarityPoint> points) =>
        (points.Any(point => !point.RelativeVariance.Lower.IsFinite) ? "; infinite variance is not drawn" : "")
        + (
            points.Select(point => point.Coverage).OfType<CoverageShare>().FirstOrDefault() is CoverageShare coverage
                ? $"; runs of {Figure.Count(coverage.RunLength)}"
                : ""
        );

    private PlotLine[] Lines(Func<RarityPoint, WideDouble?> height, bool isDashed = false, bool isLogarithmic = true) =>
        [
            .. cases.Select(
                (result, key) =>
                    new PlotLine(
                        key,
                        [
                            .. from point in result.Robustness!.Points
                            let y = height(point)
                            where y is { IsFinite: true } && (y > 0 || !isLogarithmic)
                            select new DataPoint(
                                Shrinks ? LinePlot.Log10(point.Value) : point.Value.ToDouble(),
                                isLogarithmic ? LinePlot.Log10(y.Value) : y.Value.ToDouble()
                            ),
                        ],
                        isDashed
                    )
            ),
        ];

    private Markup? Draw(string title, string id, PlotLine[] lines, bool isLogarithmic = true) =>
        lines.All(line => line.Points.Length == 0)
            ? null
            : LinePlot.Draw(
                lines,
                Shrinks ? LinePlot.Falling(First.Rarity, lines) : LinePlot.Plain(First.Rarity),
                isLogarithmic
                    ? LinePlot.Rising(title, lines)
                    : new()
                    {
                        Title = title,
                        Minimum = -3,
                        Maximum = 103,
                        MajorStep = 25,
                    },
                $"robustness-{number}-{id}",
                280,
                260
            );
}
