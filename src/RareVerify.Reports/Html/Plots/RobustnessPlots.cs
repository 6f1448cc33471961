using OxyPlot;
using RareVerify.Checks.Robustness;
using RareVerify.Numerics;
using RareVerify.Studies.Results;

namespace RareVerify.Reports.Html.Plots;

/// <summary>The four figures behind robustness against the rarity constant, for the estimators on one model.</summary>
internal sealed class RobustnessPlots(IReadOnlyList<CaseResult> cases)
{
    // The n of formula (7) in Tuffin et al. (2006).
    private const double SampleSize = 1000;

    private RobustnessResult First => cases[0].Robustness!;

    private bool Shrinks => First.Points[^1].Value < First.Points[0].Value;

    public static IEnumerable<PlotGroup> Of(string model, IEnumerable<CaseResult> cases) =>
        cases.Chunk(LinePlot.MostLines).Select(some => new RobustnessPlots(some).DrawAll(model));

    /// <summary>Null where it is infinite, zero or not known at every value.</summary>
    public Drawing? RelativeError() => Draw("relative error", Lines(point => Middle(point.RelativeVariance)?.Sqrt()));

    private static WideDouble? ErrorOfSampleVariance(RarityPoint point) =>
        Middle(point.Kurtosis) is WideDouble kurtosis
            ? ((kurtosis - ((SampleSize - 3) / (SampleSize - 1))) / SampleSize).Sqrt()
            : default(WideDouble?);

    private static WideDouble? Middle(Bounds bounds) => bounds.Upper.IsFinite ? (bounds.Lower * bounds.Upper).Sqrt() : default(WideDouble?);

    private static string Remarks(IReadOnlyList<RarityPoint> points) =>
        (points.Any(point => !point.RelativeVariance.Lower.IsFinite) ? "; infinite variance is not drawn" : "")
        + (
            points.Select(point => point.Coverage).OfType<CoverageShare>().FirstOrDefault() is CoverageShare coverage
                ? $"; runs of {Figure.Count(coverage.RunLength)}"
                : ""
        );

    private PlotGroup DrawAll(string model)
    {
        PlotLine[] berryEsseen =
        [
            .. Lines(point => point.BerryEsseen == Bounds.None ? null : point.BerryEsseen.Lower),
            .. Lines(point => point.BerryEsseen.Upper, isDashed: true),
        ];
        Drawing?[] pictures =
        [
            RelativeError(),
            Draw("Berry-Esseen ratio", berryEsseen),
            Draw("error of the sample variance", Lines(ErrorOfSampleVariance)),
            Draw("coverage at 95%, %", Lines(point => point.Coverage?.Share * 100, isLogarithmic: false), isLogarithmic: false),
        ];
        IEnumerable<string> names = cases.Select(result => result.RequestedEstimator + Remarks(result.Robustness!.Points));
        return new(model, [.. pictures.OfType<Drawing>()], LinePlot.Legend(names));
    }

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

    private Drawing? Draw(string title, PlotLine[] lines, bool isLogarithmic = true) =>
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
                    }
            );
}
