using OxyPlot;
using RareVerify.Numerics;
using RareVerify.Studies;

namespace RareVerify.Reports.Html;

/// <summary>Relative error at equal work against the exact value: a line for each model and estimator, along eps or, without it, any constant.</summary>
internal sealed class RarityPlot
{
    private const double CommonWork = 1e8;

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
        Legend = LinePlot.Legend(lines.Select(line => line.Name));
        PlotLine[] drawn = [.. lines.Select((line, key) => new PlotLine(key, line.Points))];
        if (drawn.Length > 0)
        {
            Picture = LinePlot.Draw(
                drawn,
                LinePlot.Falling("exact value (rarer to the right)", drawn),
                LinePlot.Rising("relative error at equal work", drawn),
                "rarity",
                660,
                380
            );
        }
    }

    /// <summary>Null if no case has a variance to show.</summary>
    public Markup? Picture { get; }

    public IReadOnlyList<object> Legend { get; }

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
