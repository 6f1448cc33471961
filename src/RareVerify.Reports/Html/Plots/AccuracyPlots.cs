using OxyPlot;
using RareVerify.Checks;
using RareVerify.Numerics;
using RareVerify.Studies.Results;

namespace RareVerify.Reports.Html.Plots;

/// <summary>For the estimators on one model: their distribution functions, bias and mean squared error along t, as in figures 1 to 3 of Glynn et al.</summary>
internal sealed class AccuracyPlots(IReadOnlyList<CaseResult> cases)
{
    public static IReadOnlyList<PlotGroup> Of(IEnumerable<CaseResult> cases) =>
        [.. cases.Chunk(LinePlot.MostLines).Select(some => new AccuracyPlots(some).Draw())];

    /// <summary>A run's cases that estimate the law of the time to failure, grouped by their model.</summary>
    public static IEnumerable<CaseResult[]> CasesByModel(RunResult run) =>
        run.Cases.Where(result => result.Accuracy is not null).GroupBy(ModelOf).Select(cases => cases.ToArray());

    // The measure does not matter, since each run gives the whole law.
    private static string ModelOf(CaseResult result) =>
        string.Join(
            ' ',
            result
                .Constants.Select(constant => $"{constant.Key}={constant.Value}")
                .Prepend(result.Subject.Split(" measure=")[0].Split(" property=")[0])
        ) + $", whose mean time to failure is {Figure.Rounded(result.Accuracy![0].Time / AccuracyCheck.Times[0], 6)}";

    private static Drawing Draw(string title, PlotLine[] lines) =>
        LinePlot.Draw(lines, LinePlot.Plain("t over the mean time to failure"), LinePlot.Plain(title), 360, 280);

    private static (double, double) Around(WideDouble value, WideDouble error) =>
        ((value - (1.96 * error)).ToDouble(), (value + (1.96 * error)).ToDouble());

    private PlotGroup Draw()
    {
        PlotLine[] laws = [.. Lines(point => point.First), .. Lines(point => point.Exact, isDashed: true).Take(1)];
        PlotLine[] biases =
        [
            .. Lines(point => 1e3 * point.Bias, point => 1e3 * point.BiasError),
            .. Lines(point => 1e3 * (point.Limit - point.Exact), isDashed: true),
        ];
        PlotLine[] errors = Lines(point => 1e6 * point.Mse, point => 1e6 * point.MseError);
        return new(
            ModelOf(cases[0]),
            [Draw("P(T ≤ t) from one run", laws), Draw("bias, in thousandths", biases), Draw("mean squared error, in millionths", errors)],
            LinePlot.Legend(cases.Select(result => $"{result.Estimator}; {result.Effort}"))
        );
    }

    private PlotLine[] Lines(
        Func<AccuracyPoint, WideDouble?> height,
        Func<AccuracyPoint, WideDouble>? error = null,
        bool isDashed = false
    ) =>
        [
            .. from one in cases.Index()
            let shown = AccuracyCheck.Times.Zip(one.Item.Accuracy!).Where(pair => height(pair.Second) is { IsFinite: true }).ToArray()
            select new PlotLine(
                one.Index,
                [.. shown.Select(pair => new DataPoint(pair.First, height(pair.Second)!.Value.ToDouble()))],
                isDashed
            )
            {
                Intervals = error is null ? [] : [.. shown.Select(pair => Around(height(pair.Second)!.Value, error(pair.Second)))],
            },
        ];
}
