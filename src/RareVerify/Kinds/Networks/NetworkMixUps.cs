using RareVerify.Models.Networks;
using RareVerify.Numerics;

namespace RareVerify.Kinds.Networks;

/// <summary>The questions about a network that an estimator might answer by mistake, the likeliest first.</summary>
internal static class NetworkMixUps
{
    public static IEnumerable<RelatedQuestion> Of(GeneralNetworkProblem network)
    {
        IEnumerable<int> nodes = Enumerable.Range(0, network.NodeCount);
        RelatedQuestion Asking(
            string description,
            IEnumerable<int>? terminals = null,
            bool? isDirected = null,
            IEnumerable<WideDouble>? nodeFailures = null
        ) =>
            new(
                description,
                () =>
                    GeneralNetworkProblem.Of(
                        network.NodeCount,
                        network.Links,
                        terminals ?? network.Terminals,
                        isDirected ?? network.IsDirected,
                        [.. nodeFailures ?? network.NodeFailureProbabilities]
                    )
            );

        IEnumerable<WideDouble> neverFailing = nodes.Select(_ => WideDouble.Zero);
        if (network.IsDirected)
            yield return Asking("links that work both ways", isDirected: false);
        else
            yield return Asking("links that work only from their first node to their second", isDirected: true);
        if (network is { IsDirected: true, HasFailingNodes: true })
            yield return Asking("links that work both ways and nodes that never fail", isDirected: false, nodeFailures: neverFailing);
        if (network.HasFailingNodes)
        {
            yield return Asking("nodes that never fail", nodeFailures: neverFailing);
            yield return Asking(
                "terminals that never fail",
                nodeFailures: nodes.Select(node => network.Terminals.Contains(node) ? 0 : network.NodeFailureProbabilities[node])
            );
        }

        yield return Asking("all nodes as terminals", nodes.Prepend(network.Terminals[0]));

        // The first and the last node are what a program most often takes for granted.
        IEnumerable<(int First, int Second)> pairs =
            from first in network.Terminals.Concat(nodes).Distinct()
            from second in nodes.Reverse()
            where first != second
            select network.IsDirected ? (first, second) : (Math.Min(first, second), Math.Max(first, second));
        foreach ((int first, int second) in pairs.Distinct())
            yield return Asking($"the terminals {network.NameOf(first)} and {network.NameOf(second)}", [first, second]);
    }
}
