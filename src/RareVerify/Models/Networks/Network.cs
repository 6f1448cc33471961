using RareVerify.Numerics;

namespace RareVerify.Models.Networks;

/// <summary>An undirected multigraph as its file gives it: named nodes, and probabilities that may still depend on eps.</summary>
internal sealed record Network(IReadOnlyList<Network.Node> Nodes, IReadOnlyList<Network.Edge> Edges)
{
    /// <summary>A network whose every link fails with probability eps.</summary>
    public static Network Uniform(IEnumerable<string> nodeIds, IEnumerable<(int From, int To)> links) =>
        new([.. nodeIds.Select(id => new Node(id))], [.. links.Select(link => new Edge(link.From, link.To, FailureProbability.Eps))]);

    /// <summary>The problem of keeping these terminals connected: node names, or "all"; null for those marked, or else all.</summary>
    public NetworkProblem ToProblem(IReadOnlyList<string>? terminals, Settings settings)
    {
        int[] marked = [.. Enumerable.Range(0, Nodes.Count).Where(node => Nodes[node].IsTerminal)];
        int[] found = terminals is null && marked is not [] ? marked : TerminalNames.Resolve(Nodes, terminals ?? [TerminalNames.All]);
        Rational eps = Edges.FirstOrDefault(edge => edge.Failure.NeedsEps) is not Edge needsEps
            ? 0
            : settings.Number("eps")
                ?? throw new InputException(
                    "this link's failure probability is eps or depends on it, and eps has no value: set one, as in --set eps=1e-6",
                    needsEps.Location
                );
        if (eps.ToWide() < 0)
            throw new InputException($"eps is {eps.ToWide()}, but cannot be negative");
        Dictionary<FailureProbability, WideDouble> values = Edges
            .DistinctBy(edge => edge.Failure)
            .ToDictionary(edge => edge.Failure, edge => edge.FailureAt(eps));
        return new(Nodes.Count, [.. Edges.Select(edge => new Link(edge.From, edge.To, values[edge.Failure]))], found)
        {
            NodeIds = [.. Nodes.Select(node => node.Id)],
        };
    }

    /// <summary>Ids are unique; labels may repeat or be missing.</summary>
    internal sealed record Node(string Id, string? Label = null)
    {
        /// <summary>Whether its file marks it as a terminal.</summary>
        public bool IsTerminal { get; init; }
    }

    internal sealed record Edge(int From, int To, FailureProbability Failure, SourceLocation? Location = null)
    {
        public WideDouble FailureAt(Rational eps) =>
            Failure.At(eps) is WideDouble q && q >= 0 && q <= 1
                ? q
                : throw new InputException(
                    $"at eps={eps.ToWide()} a link's failure probability is {Figure.Rounded(q, 15)}, which is not between 0 and 1",
                    Location
                );
    }
}
