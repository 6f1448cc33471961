using OxyPlot;
using OxyPlot.Axes;
using RareVerify.Checks;
using RareVerify.Numerics;
using RareVerify.Reports.Comparing;

namespace RareVerify.Reports.Html.Plots;

/// <summary>A case's figures from run to run, with their intervals. Each plot is null unless two runs have its figure.</summary>
internal static class HistoryPlots
{
    public static Drawing? Bias(IReadOnlyList<CaseInRun> runs)
    {
        (int Place, WideDouble Estimated, BiasInterval Interval)[] known =
        [
            .. from one in runs.Index()
            let result = one.Item.Result
            where result is { RelativeError: not null, BiasInterval: not null }
            select (one.Index, result.RelativeError!.Value, result.BiasInterval!),
        ];
        if (known.Length < 2)
            return null;

        PercentScale scale = new(known.SelectMany(one => new[] { one.Interval.Lower, one.Estimated, one.Interval.Upper }));
        PlotLine line = new(0, [.. known.Select(one => new DataPoint(one.Place, scale.Place(one.Estimated)))])
        {
            Intervals = [.. known.Select(one => (scale.Place(one.Interval.Lower), scale.Place(one.Interval.Upper)))],
        };
        PlotLine unbiased = new(LinePlot.Black, [new(-1, 0), new(runs.Count, 0)], IsDashed: true);
        return LinePlot.Draw([unbiased, line], Across(runs), scale.Axis("relative bias"));
    }

    /// <summary>Variance times work, or the variance alone for a program, as a multiple of the first that is known.</summary>
    public static Drawing? Cost(IReadOnlyList<CaseInRun> runs)
    {
        bool countsWork = runs[^1].Result.Work > 0;
        (int Place, Factor Cost)[] known =
        [
            .. from one in runs.Index()
            let cost = countsWork ? Efficiency.VarianceTimesWork(one.Item.Result) : Efficiency.Variance(one.Item.Result)
            where cost is { Value: { IsFinite: true, IsZero: false } }
            select (one.Index, cost),
        ];
        if (known.Length < 2)
            return null;

        double Height(WideDouble cost) => (cost / known[0].Cost.Value).Log() / Math.Log(2);
        PlotLine line = new(0, [.. known.Select(one => new DataPoint(one.Place, Height(one.Cost.Value)))])
        {
            Intervals = [.. known.Select(one => (Height(one.Cost.Interval.Lower), Height(one.Cost.Interval.Upper)))],
        };
        return LinePlot.Draw([line], Across(runs), Doublings(countsWork ? "variance times work" : "variance", line.Intervals));
    }

    private static LinearAxis Doublings(string title, (double Lower, double Upper)[] intervals)
    {
        double lowest = Math.Min(-1, intervals.Min(ends => ends.Lower)) - 0.2;
        double highest = Math.Max(1, intervals.Max(ends => ends.Upper)) + 0.2;
        double step = Math.Ceiling((highest - lowest) / 6);
        return new()
        {
            Title = title,
            Minimum = lowest,
            Maximum = highest,
            MajorStep = step,
            MinorStep = step,
            LabelFormatter = doublings => $"×{Figure.Rounded(WideDouble.Exp(doublings * Math.Log(2)))}",
        };
    }

    private static LinearAxis Across(IReadOnlyList<CaseInRun> runs) =>
        new()
        {
            Title = "run",
            Minimum = -0.5,
            Maximum = runs.Count - 0.5,
            MajorStep = 1,
            MinorStep = 1,
            LabelFormatter = place => Figure.Plain(runs[(int)Math.Round(place)].Run),
        };
}
