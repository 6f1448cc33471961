using OxyPlot;
using RareVerify.Checks.Tail;

namespace RareVerify.Reports.Html.Plots;

/// <summary>A sample's largest values on logarithmic axes, beside the slope at which the variance becomes infinite.</summary>
internal static class TailPlot
{
    /// <summary>Null where the largest values are all equal.</summary>
    public static Drawing? Draw(TailFit tail)
    {
        if (tail.Points.Count < 2)
            return null;
        DataPoint[] points =
        [
            .. tail.Points.Reverse().Select(point => new DataPoint(LinePlot.Log10(point.Distance), Math.Log10(point.Share))),
        ];

        // Under a shape k the share falls as the distance to the power -1 / k.
        double fall = points[0].Y - points[^1].Y;
        DataPoint[] critical = [points[0], new(points[0].X + (TailFit.CriticalShape * fall), points[^1].Y)];
        PlotLine[] lines = [new(LinePlot.Black, critical, IsDashed: true), new(0, points)];
        return LinePlot.Draw(
            lines,
            Svg.PowersOfTen("distance from the mean", [.. points.Concat(critical).Select(point => point.X)]),
            LinePlot.Rising("share as far out", lines)
        );
    }
}
