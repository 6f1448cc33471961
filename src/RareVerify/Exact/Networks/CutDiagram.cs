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
        NodeShape ShapeOfTerminal(int number) =>
            network.IsDirected && number == network.Terminals[0] ? NodeShape.Diamond : NodeShape.Square;
        DiagramNode Node(string name, int number) =>
            new(name, network.Terminals.Contains(number) ? ShapeOfTerminal(number) : NodeShape.Circle);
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
            Caption(network)
        );
    }

    private static string Caption(GeneralNetworkProblem network)
    {
        string parts = network.HasFailingNodes ? "thick links and ringed nodes" : "thick links";
        string terminals = network.IsDirected ? "the diamond from a square" : "the terminals, which are the squares";
        return $"The {parts} are the likeliest cuts, whose failure parts {terminals}. An estimator must draw these often.";
    }
}
