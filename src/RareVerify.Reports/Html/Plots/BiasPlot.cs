using OxyPlot;
using OxyPlot.Axes;
using RareVerify.Checks;
using RareVerify.Numerics;

namespace RareVerify.Reports.Html.Plots;

/// <summary>The interval of the relative bias as a bar, against 0 and the band that is tolerated.</summary>
internal static class BiasPlot
{
    public static Drawing Draw(BiasInterval interval, WideDouble estimated, double? tolerance)
    {
        double tolerated = tolerance ?? 0;
        PercentScale scale = new([interval.Lower, interval.Upper, estimated, -tolerated, tolerated]);
        DataPoint At(WideDouble bias, double height) => new(scale.Place(bias), height);
        LinearAxis unlabelled = new()
        {
            Minimum = -1,
            Maximum = 1,
            IsAxisVisible = false,
        };

        PlotModel plot = Svg.Plot(scale.Axis("relative bias"), unlabelled);
        if (tolerance is not null)
            plot.Series.Add(Svg.Between([At(-tolerated, -1), At(tolerated, -1)], [At(-tolerated, 1), At(tolerated, 1)]));
        plot.Series.Add(Svg.Ideal(At(0, -1), At(0, 1)));
        DataPoint[] EndAt(WideDouble bias) => [DataPoint.Undefined, At(bias, -0.12), At(bias, 0.12)];
        DataPoint[] bar = [At(interval.Lower, 0), At(interval.Upper, 0), .. EndAt(interval.Lower), .. EndAt(interval.Upper)];
        plot.Series.Add(Svg.Line(bar, Svg.First, thickness: 2.5));
        plot.Series.Add(Svg.Dots([At(estimated, 0)], radius: 4.5));
        return Svg.Export(plot);
    }
}
