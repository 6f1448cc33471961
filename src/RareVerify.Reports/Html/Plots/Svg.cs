using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using RareVerify.Numerics;

namespace RareVerify.Reports.Html.Plots;

/// <summary>The look that all plots share, and their export for inlining.</summary>
internal static class Svg
{
    /// <summary>Of a picture that stands in a row with others, in pixels.</summary>
    public const int Width = 270;

    public const int Height = 200;

    public static readonly OxyColor Ink = OxyColor.Parse("#444B55");

    /// <summary>For an area within which a figure may lie.</summary>
    public static readonly OxyColor Band = OxyColor.Parse("#D5E4F0");

    private static readonly OxyColor Grid = OxyColor.Parse("#E6E9ED");

    /// <summary>Told apart with any common colour blindness (Okabe and Ito 2008).</summary>
    public static IReadOnlyList<string> Palette { get; } = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"];

    /// <summary>Of a plot's only series.</summary>
    public static OxyColor First { get; } = OxyColor.Parse(Palette[0]);

    public static PlotModel Plot(Axis bottom, Axis left)
    {
        PlotModel plot = new()
        {
            Culture = CultureInfo.InvariantCulture,
            DefaultFontSize = SvgCanvas.FontSize,
            PlotAreaBorderColor = Grid,
            Padding = new(2, 6, 8, 2),
        };
        bottom.Position = AxisPosition.Bottom;
        left.Position = AxisPosition.Left;
        foreach (Axis axis in new[] { bottom, left })
        {
            axis.MajorGridlineStyle = LineStyle.Solid;
            axis.MajorGridlineColor = Grid;
            axis.TickStyle = TickStyle.None;
            axis.AxisTitleDistance = axis == left ? 8 : 3;
            plot.Axes.Add(axis);
        }

        return plot;
    }

    /// <summary>An axis whose values are powers of ten, since a logarithmic one could not reach below 1e-308.</summary>
    public static LinearAxis PowersOfTen(string title, IReadOnlyCollection<double> exponents)
    {
        double low = Math.Floor(exponents.Min() - 0.1),
            high = Math.Ceiling(exponents.Max() + 0.1),
            step = Math.Ceiling((high - low) / 7);
        return new()
        {
            Title = title,
            Minimum = low,
            Maximum = high,
            MajorStep = step,
            MinorStep = step,
            LabelFormatter = power => WideDouble.Parse($"1e{Figure.Plain((long)power)}").ToString(),
        };
    }

    /// <summary>What a sound estimator's figure would follow.</summary>
    public static LineSeries Ideal(params DataPoint[] points) =>
        new()
        {
            Color = Ink,
            StrokeThickness = 1,
            LineStyle = LineStyle.Dash,
            ItemsSource = points,
        };

    public static LineSeries Line(DataPoint[] points, OxyColor colour, double thickness) =>
        new()
        {
            Color = colour,
            StrokeThickness = thickness,
            ItemsSource = points,
        };

    public static LineSeries Dots(DataPoint[] points, double radius) =>
        new()
        {
            LineStyle = LineStyle.None,
            MarkerType = MarkerType.Circle,
            MarkerFill = First,
            MarkerSize = radius,
            ItemsSource = points,
        };

    public static AreaSeries Between(IEnumerable<DataPoint> lower, IEnumerable<DataPoint> upper)
    {
        AreaSeries area = new() { Color = OxyColors.Transparent, Fill = Band };
        area.Points.AddRange(lower);
        area.Points2.AddRange(upper);
        return area;
    }

    public static Drawing Export(PlotModel plot, int width = Width, int height = Height)
    {
        SvgCanvas canvas = new(width, height);
        IPlotModel drawn = plot;
        drawn.Update(updateData: true);
        drawn.Render(canvas, new(0, 0, width, height));

        // OxyPlot would draw the message in place of the plot.
        if (plot.GetLastPlotException() is Exception fault)
            throw new InvalidOperationException("A plot could not be drawn.", fault);
        return canvas.Finish(string.Join(" against ", plot.Axes.Select(axis => axis.Title).OfType<string>().Reverse()));
    }
}
