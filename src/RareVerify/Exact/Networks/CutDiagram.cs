using RareVerify.Models;
using RareVerify.Models.Networks;
using RareVerify.Numerics;

namespace RareVerify.Exact.Networks;

/// <summary>A small network with its likeliest minimal cuts marked.</summary>
internal static class CutDiagram
{
    // Beyond these a drawing is a tangle.
    private const int MostNodes = 50;
    private const int MostLinks = 90;

    private const int MostCutsMarked = 4;

    // A cut that is less likely than this share of the first matters little, and would hide it.
    private const double LeastShareMarked = 0.02;

    /// <summary>Null for a network that is too large to draw.</summary>
    public static Diagram? Of(GeneralNetworkProblem network, Func<int, IReadOnlyList<Cut>> likeliestCuts)
    {
        if (network.NodeCount > MostNodes || network.Links.Count > MostLinks)
            return null;

        string[] names = [.. Enumerable.Range(0, network.NodeCount).Select(network.NameOf)];
        DiagramNode Node(string name, int number) =>
            new(name, network.Terminals.Contains(number) ? NodeShape.Square : NodeShape.Circle);
        DiagramMark Mark(Cut cut) =>
            new(
                $"{cut}: probability {Figure.Rounded(cut.Probability)}",
                [.. cut.Links.Select(link => link.Number - 1)],
                [.. cut.Nodes.Select(name => Array.IndexOf(names, name))]
            );
        IReadOnlyList<Cut> cuts = likeliestCuts(MostCutsMarked);
        return new(
            [.. names.Select(Node)],
            [.. network.Links.Select(link => new DiagramEdge(link.From, link.To))],
            network.IsDirected,
            [.. cuts.Where(cut => cut.Probability >= LeastShareMarked * cuts[0].Probability).Select(Mark)],
            "The likeliest cuts: sets whose failure parts the terminals, which are the squares. An estimator must draw these often."
        );
    }
}
