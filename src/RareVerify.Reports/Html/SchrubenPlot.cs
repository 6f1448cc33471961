using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using RareVerify.Studies.Results;

namespace RareVerify.Reports.Html;

/// <summary>The share of intervals that cover, against the level that they claim.</summary>
internal static class SchrubenPlot
{
    private const int Points = 100;

    // Kolmogorov's 95% point, for the band within which a sound estimator's curve mostly stays.
    private const double Kolmogorov95 = 1.358;

    public static Markup Draw(CoverageEvidence coverage, string id)
    {
        static LinearAxis Percentages(string title) =>
            new()
            {
                Title = title,
                Minimum = 0,
                Maximum = 100,
                MajorStep = 25,
            };
        PlotModel plot = Svg.Plot(Percentages("level claimed, %"), Percentages("runs that cover, %"));
        double band = 100 * (coverage.Tolerance + (Kolmogorov95 / Math.Sqrt(coverage.CoveringConfidences.Count)));
        plot.Series.Add(
            new AreaSeries
            {
                Color = OxyColors.Transparent,
                Fill = OxyColor.Parse("#DDE8F1"),
                Points = { new(0, band), new(100, 100 + band) },
                Points2 = { new(0, -band), new(100, 100 - band) },
            }
        );
        plot.Series.Add(
            new LineSeries
            {
                Color = OxyColors.Gray,
                StrokeThickness = 1,
                LineStyle = LineStyle.Dash,
                Points = { new(0, 0), new(100, 100) },
            }
        );
        LineSeries curve = new() { Color = OxyColor.Parse(Svg.Palette[0]), StrokeThickness = 1.6 };
        curve.Points.AddRange(
            Enumerable
                .Range(0, Points + 1)
                .Select(point => (double)point / Points)
                .Select(confidence => new DataPoint(100 * confidence, 100 * coverage.ShareCovering(Math.Min(confidence, 0.9999))))
        );
        plot.Series.Add(curve);
        return Svg.Export(plot, id, 250, 235);
    }
}
