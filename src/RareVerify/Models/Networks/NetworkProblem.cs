using RareVerify.Numerics;

namespace RareVerify.Models.Networks;

/// <summary>An undirected link.</summary>
/// <param name="From">One end's number.</param>
/// <param name="To">The other's.</param>
/// <param name="FailureProbability">q, from 0 to 1 inclusive.</param>
public readonly record struct Link(int From, int To, WideDouble FailureProbability);

/// <summary>Unreliability, Q: the probability that the links that work leave some two terminals apart. Nodes never fail.</summary>
public sealed class NetworkProblem : Problem
{
    /// <param name="nodeCount">Nodes are numbered from 0.</param>
    /// <param name="links">Parallel links each count. Self-loops are kept, and change nothing.</param>
    /// <param name="terminals">The nodes that must stay connected.</param>
    public NetworkProblem(int nodeCount, IReadOnlyList<Link> links, IEnumerable<int> terminals)
    {
        (NodeCount, Links, Terminals) = (nodeCount, [.. links], [.. terminals.Distinct().Order()]);
        if (
            Terminals.Count == 0
            || Terminals.Concat(Links.SelectMany(link => new[] { link.From, link.To })).Any(node => node < 0 || node >= nodeCount)
        )
        {
            throw new InputException(
                $"a network needs terminals, and they and the ends of its links must be nodes from 0 to {Figure.Plain(nodeCount - 1)}"
            );
        }

        if (!Links.All(link => link.FailureProbability >= 0 && link.FailureProbability <= 1))
            throw new InputException("a link's failure probability must be from 0 to 1");
    }

    /// <summary>How many nodes there are.</summary>
    public int NodeCount { get; }

    /// <summary>In the order of their file.</summary>
    public IReadOnlyList<Link> Links { get; }

    /// <summary>Distinct node numbers, in rising order.</summary>
    public IReadOnlyList<int> Terminals { get; }

    /// <summary>The ids that its file gives the nodes; null for one in code.</summary>
    internal IReadOnlyList<string>? NodeIds { get; init; }

    internal override string Category => "networks";

    internal override string Description =>
        $"{(Terminals.Count == NodeCount ? "all" : Figure.Count(Terminals.Count))}-terminal unreliability of {Figure.Count(NodeCount, "node")} and {Figure.Count(Links.Count, "link")}";

    /// <summary>Whether the terminals are connected when just the links with these indices work. It asks once for each link, in order.</summary>
    public bool IsConnectedBy(Func<int, bool> works)
    {
        DisjointSets components = new(NodeCount <= 256 ? stackalloc int[NodeCount] : new int[NodeCount]);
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

    internal string NameOf(int node) => NodeIds?[node] ?? Figure.Plain(node);

    private protected override string Identity =>
        $"network {NodeCount} terminals {string.Join(',', Terminals)} links "
        + string.Join(' ', Links.Select(link => $"{link.From}-{link.To}:{link.FailureProbability.Fingerprint():x}"));

    /// <summary>Its terminals and links.</summary>
    public override string ToString() =>
        $"{NodeCount} nodes, terminals {string.Join(',', Terminals)}, links {string.Join(' ', Links.Select(link => $"{link.From}-{link.To}:{link.FailureProbability}"))}";
}
