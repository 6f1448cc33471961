using OxyPlot;
using RareVerify.Numerics;
using RareVerify.Studies.Results;

namespace RareVerify.Reports.Html.Plots;

/// <summary>Relative error at equal work against the exact value: a line for each model and estimator, along eps or, without it, any constant.</summary>
internal static class RarityPlot
{
    private const double CommonWork = 1e8;

    /// <summary>A plot for each model, as their values can lie a hundred orders apart. Lone points share one, and only if there is no line.</summary>
    public static IReadOnlyList<PlotGroup> Of(IEnumerable<CaseResult> cases)
    {
        IGrouping<string, CaseResult>[] lines =
        [
            .. cases
                .Where(result =>
                    result.Work > 0 && result.Exact > 0 && result.Exact <= 1 && Variance(result) is { IsZero: false, IsFinite: true }
                )
                .GroupBy(LineName),
        ];
        IEnumerable<IGrouping<string, IGrouping<string, CaseResult>>> plots = lines.Any(SpansValues)
            ? lines.Where(SpansValues).GroupBy(line => line.First().Subject)
            : lines.GroupBy(_ => "");
        return [.. plots.SelectMany(plot => plot.Chunk(LinePlot.MostLines).Select(some => Draw(plot.Key, some)))];
    }

    private static PlotGroup Draw(string model, IGrouping<string, CaseResult>[] lines)
    {
        PlotLine[] drawn = [.. lines.Select((line, key) => new PlotLine(key, [.. line.Select(Point).OrderBy(point => point.X)]))];
        Drawing picture = LinePlot.Draw(
            drawn,
            LinePlot.Falling("exact value (rarer to the right)", drawn),
            LinePlot.Rising("relative error at equal work", drawn)
        );
        return new(model, [picture], LinePlot.Legend(lines.Select(line => line.Key)));
    }

    private static bool SpansValues(IEnumerable<CaseResult> line) => line.DistinctBy(result => result.Exact).Count() > 1;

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
        return new(LinePlot.Log10(result.Exact), LinePlot.Log10(relativeError));
    }
}
