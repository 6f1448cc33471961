using OxyPlot;
using OxyPlot.Axes;
using RareVerify.Numerics;
using RareVerify.Studies.Results;

namespace RareVerify.Reports.Html.Plots;

/// <summary>An estimated curve as points, on the exact one as a line.</summary>
internal static class CurvePlot
{
    public static Drawing Draw(Curve curve)
    {
        DataPoint[] Points(Func<CurvePoint, WideDouble> height) =>
            [.. curve.Points.Where(point => height(point) > 0).Select(point => new DataPoint(point.X, LinePlot.Log10(height(point))))];
        (DataPoint[] exact, DataPoint[] estimates) = (Points(point => point.Exact), Points(point => point.Estimate));
        PlotModel plot = Svg.Plot(
            new LinearAxis
            {
                Title = curve.Across,
                MinimumPadding = 0.03,
                MaximumPadding = 0.03,
                MinimumMajorStep = 1,
            },
            Svg.PowersOfTen(curve.Up, [.. exact.Concat(estimates).Select(point => point.Y).DefaultIfEmpty()])
        );
        plot.Series.Add(Svg.Line(exact, OxyColors.Gray, thickness: 1.2));
        plot.Series.Add(Svg.Dots(estimates, radius: 2.2));
        return Svg.Export(plot);
    }
}
