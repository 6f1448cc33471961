using RareVerify.Numerics;

namespace RareVerify.Models.Networks;

/// <summary>A link between two node numbers. <c>FailureProbability</c> is q, from 0 to 1 inclusive.</summary>
internal readonly record struct Link(int From, int To, WideDouble FailureProbability);

/// <summary>Unreliability, Q: the probability that the links that work leave some two terminals apart. Nodes never fail.</summary>
internal sealed class NetworkProblem(int nodeCount, IReadOnlyList<Link> links, IEnumerable<int> terminals) : Problem
{
    public int NodeCount { get; } = nodeCount;

    /// <summary>Parallel links each count. Self-loops are kept, and change nothing.</summary>
    public IReadOnlyList<Link> Links { get; } = links;

    /// <summary>Distinct node numbers, in rising order.</summary>
    public IReadOnlyList<int> Terminals { get; } = [.. terminals.Distinct().Order()];

    internal override string Kind => "networks";

    internal override string Description =>
        $"{(Terminals.Count == NodeCount ? "all" : Figure.Count(Terminals.Count))}-terminal unreliability of {Figure.Count(NodeCount, "node")} and {Figure.Count(Links.Count, "link")}";

    /// <summary>Whether the terminals are connected when just the links with these indices work.</summary>
    public bool IsConnectedBy(Func<int, bool> works)
    {
        DisjointSets components = new(new int[NodeCount]);
        for (int index = 0; index < Links.Count; index++)
        {
            if (works(index))
                components.Join(Links[index].From, Links[index].To);
        }
        foreach (int terminal in Terminals)
        {
            if (components.Find(terminal) != components.Find(Terminals[0]))
                return false;
        }
        return true;
    }

    private protected override string CanonicalText() =>
        $"network {NodeCount} terminals {string.Join(',', Terminals)} links "
        + string.Join(' ', Links.Select(link => $"{link.From}-{link.To}:{link.FailureProbability.Fingerprint():x}"));

    public override string ToString() =>
        $"{NodeCount} nodes, terminals {string.Join(',', Terminals)}, links {string.Join(' ', Links.Select(link => $"{link.From}-{link.To}:{link.FailureProbability}"))}";
}
