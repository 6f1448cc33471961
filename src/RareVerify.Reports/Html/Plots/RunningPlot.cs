using OxyPlot;
using OxyPlot.Axes;
using RareVerify.Numerics;
using RareVerify.Studies.Results;

namespace RareVerify.Reports.Html.Plots;

/// <summary>The estimate and its interval as the sample grows, against the exact value.</summary>
internal static class RunningPlot
{
    // The intervals of less than this share of the sample are so wide that they would flatten the rest, and may leave the plot.
    private const double LeastShareInScale = 0.01;

    /// <summary>Null with fewer than two points, or where the exact value is 0.</summary>
    public static Drawing? Draw(IReadOnlyList<RunningEstimate> running, WideDouble exact)
    {
        if (running.Count < 2 || exact.IsZero)
            return null;
        WideDouble Error(WideDouble estimate) => (estimate - exact) / exact.Abs();
        PercentScale scale = new(
            running
                .Where(point => point.Count >= LeastShareInScale * running[^1].Count)
                .SelectMany(point => new[] { Error(point.Lower), Error(point.Upper) })
        );
        DataPoint[] Line(Func<RunningEstimate, WideDouble> height) =>
            [.. running.Select(point => new DataPoint(Math.Log10(point.Count), scale.Place(Error(height(point)))))];

        DataPoint[] means = Line(point => point.Mean);
        LinearAxis counts = Svg.PowersOfTen("replications", [means[0].X, means[^1].X]);
        counts.Minimum = means[0].X;
        counts.Maximum = means[^1].X;
        PlotModel plot = Svg.Plot(counts, scale.Axis("off the exact value"));
        plot.Series.Add(Svg.Between(Line(point => point.Lower), Line(point => point.Upper)));
        plot.Series.Add(Svg.Ideal(new(counts.Minimum, 0), new(counts.Maximum, 0)));
        plot.Series.Add(Svg.Line(means, Svg.First, thickness: 1.6));
        return Svg.Export(plot);
    }
}
