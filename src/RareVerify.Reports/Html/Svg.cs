using System.Globalization;
using System.Text.RegularExpressions;
using OxyPlot;
using OxyPlot.Axes;

namespace RareVerify.Reports.Html;

/// <summary>The look that all plots share, and their export for inlining. Users' names go in the HTML around a plot, never in it.</summary>
internal static partial class Svg
{
    private static readonly OxyColor Ink = OxyColor.Parse("#444B55"),
        Grid = OxyColor.Parse("#E6E9ED");

    /// <summary>Told apart with any common colour blindness (Okabe and Ito 2008).</summary>
    public static IReadOnlyList<string> Palette { get; } = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"];

    public static PlotModel Plot(Axis bottom, Axis left)
    {
        PlotModel plot = new()
        {
            Culture = CultureInfo.InvariantCulture,
            DefaultFont = "sans-serif",
            DefaultFontSize = 11,
            TextColor = Ink,
            PlotAreaBorderColor = Grid,
        };
        (bottom.Position, left.Position) = (AxisPosition.Bottom, AxisPosition.Left);
        foreach (Axis axis in new[] { bottom, left })
        {
            (axis.MajorGridlineStyle, axis.MajorGridlineColor, axis.TicklineColor, axis.MinorTickSize, axis.AxisTitleDistance) = (
                LineStyle.Solid,
                Grid,
                Grid,
                0,
                axis == left ? 16 : 8
            );
            plot.Axes.Add(axis);
        }
        return plot;
    }

    /// <summary>An axis whose values are powers of ten, since a logarithmic one could not reach below 1e-308.</summary>
    public static LinearAxis PowersOfTen(string title, IReadOnlyCollection<double> exponents)
    {
        double low = Math.Floor(exponents.Min() - 0.1),
            high = Math.Ceiling(exponents.Max() + 0.1),
            step = Math.Ceiling((high - low) / 10);
        return new()
        {
            Title = title,
            Minimum = low,
            Maximum = high,
            MajorStep = step,
            MinorStep = step,
            LabelFormatter = power => Numerics.WideDouble.Parse($"1e{Numerics.Figure.Plain((long)power)}").ToString(),
        };
    }

    /// <param name="plot">The plot.</param>
    /// <param name="id">Unique in the page. It keeps each plot's clip paths apart.</param>
    /// <param name="width">In pixels.</param>
    /// <param name="height">In pixels.</param>
    public static Markup Export(PlotModel plot, string id, int width, int height)
    {
        string svg = SvgExporter.ExportToString(
            plot,
            width,
            height,
            isDocument: false,
            new PdfRenderContext(width, height, OxyColors.White),
            useVerticalTextAlignmentWorkaround: true
        );
        svg = ClipId().Replace(svg[svg.IndexOf("<svg", StringComparison.Ordinal)..], $"{id}-$0");
        svg = LongDecimals().Replace(BetweenTags().Replace(svg, "><"), "$1");
        return new(RootTag().Replace(svg, $"""<svg viewBox="0 0 {width} {height}" role="img">"""));
    }

    [GeneratedRegex("clipPath[0-9]+")]
    private static partial Regex ClipId();

    [GeneratedRegex(@">\s+<")]
    private static partial Regex BetweenTags();

    // A tenth of a pixel is enough. A label ends at a '<', and keeps its digits.
    [GeneratedRegex(@"([0-9]\.[0-9])[0-9]+(?=[ ,"")])")]
    private static partial Regex LongDecimals();

    [GeneratedRegex("^<svg[^>]*>")]
    private static partial Regex RootTag();
}
