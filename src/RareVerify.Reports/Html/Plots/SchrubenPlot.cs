using OxyPlot;
using OxyPlot.Axes;
using RareVerify.Studies.Results;

namespace RareVerify.Reports.Html.Plots;

/// <summary>The share of intervals that cover, against the confidence that they claim.</summary>
internal static class SchrubenPlot
{
    private const int Points = 50;

    // Kolmogorov's 95% point, for the band within which a sound estimator's curve mostly stays.
    private const double Kolmogorov95 = 1.358;

    public static Drawing Draw(CoverageEvidence coverage)
    {
        static LinearAxis Percentages(string title) =>
            new()
            {
                Title = title,
                Minimum = -3,
                Maximum = 103,
                MajorStep = 25,
            };
        PlotModel plot = Svg.Plot(Percentages("confidence claimed, %"), Percentages("intervals that cover, %"));
        double band = 100 * (coverage.Tolerance + (Kolmogorov95 / Math.Sqrt(coverage.CoveringConfidences.Count)));
        plot.Series.Add(Svg.Between([new(0, -band), new(100, 100 - band)], [new(0, band), new(100, 100 + band)]));
        plot.Series.Add(Svg.Ideal(new(0, 0), new(100, 100)));
        IEnumerable<DataPoint> curve = Enumerable
            .Range(0, Points + 1)
            .Select(point => (double)point / Points)
            .Select(confidence => new DataPoint(100 * confidence, 100 * coverage.ShareCovering(Math.Min(confidence, 0.9999))));
        plot.Series.Add(Svg.Line([.. curve], Svg.First, thickness: 1.6));
        return Svg.Export(plot);
    }
}
