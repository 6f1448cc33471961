using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using OxyPlot;
using RareVerify.Models;
using RareVerify.Numerics;
using RareVerify.Reports.Html.Plots;

namespace RareVerify.Reports.Tests.Html;

public class PictureTests
{
    [TestCase("-0.004", "0.006", true)]
    [TestCase("0.004", "0.03", false)]
    [TestCase("-0.7", "-0.6", false)]
    [TestCase("-1e-10", "1e-10", true)]
    [TestCase("-0.005", "inf", false)]
    [TestCase("1e400", "2e400", false)]
    public void The_bar_lies_in_the_band_just_if_the_interval_lies_in_the_tolerance(string lower, string upper, bool isInside)
    {
        var from = WideDouble.Parse(lower);
        var to = upper == "inf" ? WideDouble.Infinity : WideDouble.Parse(upper);
        var paths = XElement.Parse(BiasPlot.Draw(new(from, to, 0.999), from, 0.01).Inline.Text).Descendants("path").ToArray();
        double[] Across(string attribute, OxyColor colour) =>
            [
                .. Regex
                    .Matches(
                        paths.First(path => (string)path.Attribute(attribute) == $"#{colour.ToString()[3..]}").Attribute("d").Value,
                        @"(-?\d+) -?\d+"
                    )
                    .Select(point => double.Parse(point.Groups[1].Value, CultureInfo.InvariantCulture)),
            ];
        var (band, bar) = (Across("fill", Svg.Band), Across("stroke", Svg.First));
        Assert.That(band.Min() < bar.Min() && bar.Max() < band.Max(), Is.EqualTo(isInside));
    }

    [Test]
    public void A_grid_is_laid_out_as_a_level_grid()
    {
        DiagramEdge[] edges =
        [
            .. Enumerable.Range(0, 15).Where(node => node % 5 < 4).Select(node => new DiagramEdge(node, node + 1)),
            .. Enumerable.Range(0, 10).Select(node => new DiagramEdge(node, node + 5)),
        ];
        var places = GraphLayout.Of(15, edges);
        Assert.That(edges.Select(edge => (places[edge.From] - places[edge.To]).Length), Is.All.InRange(0.95, 1.35));
        Assert.That(places.Take(5).Select(place => place.X), Is.Ordered);
        Assert.That(places.Take(5).Select(place => place.Y), Is.All.EqualTo(places[0].Y).Within(0.2));
    }

    [TestCase(1, "")]
    [TestCase(2, "00 01 01 10")]
    [TestCase(5, "")]
    [TestCase(7, "01 02 03 04 05 06")]
    [TestCase(6, "01 12 20 34")]
    [TestCase(6, "02 03 04 05 12 13 14 15")]
    public void No_two_nodes_share_a_place(int nodes, string edges)
    {
        DiagramEdge[] list =
        [
            .. edges.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(ends => new DiagramEdge(ends[0] - '0', ends[1] - '0')),
        ];
        var places = GraphLayout.Of(nodes, list);
        var distances =
            from node in Enumerable.Range(0, nodes)
            from other in Enumerable.Range(0, node)
            select (places[node] - places[other]).Length;
        Assert.That(distances, Is.All.GreaterThan(0.4));

        var diagram = new Diagram(
            [.. Enumerable.Range(0, nodes).Select(node => new DiagramNode($"n{node}", NodeShape.Circle))],
            list,
            true,
            [],
            ""
        );
        Assert.That(XElement.Parse(DiagramPicture.Draw(diagram, []).Inline.Text).Descendants("text").Count(), Is.EqualTo(nodes));
    }

    [Test]
    public void No_two_lines_of_a_plot_differ_by_colour_alone()
    {
        var cases = Enumerable.Range(0, 11).Select(line => ExampleRun.Case("ring", $"e{line}"));
        var plots = RarityPlot.Of(cases.SelectMany(one => new[] { one, one with { Exact = 1e-9 } }));
        Assert.That(plots.Select(plot => plot.Legend.DistinctBy(line => line.Glyph).Count()), Is.EqualTo(new[] { 8, 3 }));
    }
}
