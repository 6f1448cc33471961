using RareVerify.Models.Networks;

namespace RareVerify.Estimators.Networks;

/// <summary>A failed link between two components, with a number that the sampler keeps for it.</summary>
internal readonly record struct OpenLink(int From, int To, double Chance);

/// <summary>
/// A network in which the working links have been contracted. Components are numbered from 0 with those that hold a
/// terminal first, so two of these have met when a join does away with a number below <see cref="TerminalGroups"/>.
/// </summary>
internal readonly record struct ContractedNetwork(int Components, int TerminalGroups, OpenLink[] Links)
{
    public bool IsConnected => TerminalGroups == 1;

    /// <summary>The network without the links whose state is certain. <paramref name="chance"/> gets the logarithm of a link's q.</summary>
    public static ContractedNetwork Of(NetworkProblem network, Func<double, double> chance)
    {
        int[] order = [.. network.Terminals.Union(Enumerable.Range(0, network.NodeCount))];
        int[] number = new int[order.Length];
        foreach ((int index, int node) in order.Index())
            number[node] = index;
        DisjointSets components = new(new int[order.Length]);
        foreach (Link link in network.Links.Where(link => link.FailureProbability.IsZero))
            components.Join(number[link.From], number[link.To]);
        OpenLink[] links =
        [
            .. network
                .Links.Where(link => link.FailureProbability > 0 && link.FailureProbability < 1)
                .Select(link => new OpenLink(number[link.From], number[link.To], chance(link.FailureProbability.Log()))),
        ];
        return new ContractedNetwork(order.Length, network.Terminals.Count, links).Contract(components);
    }

    /// <summary>Repairs a link, and says whether that connects the last two terminal groups.</summary>
    public bool Repair(OpenLink link, DisjointSets components, ref int groupsLeft)
    {
        // As unsigned, the -1 of a link within one component is no terminal group.
        bool joinsTerminalGroups = (uint)components.Join(link.From, link.To) < (uint)TerminalGroups;
        return joinsTerminalGroups && --groupsLeft == 1;
    }

    // The network after these joins.
    private ContractedNetwork Contract(DisjointSets joined)
    {
        Span<int> renumbered = new int[Components];
        renumbered.Fill(-1);
        int components = 0;
        for (int group = 0; group < TerminalGroups; group++)
        {
            if (joined.Find(group) == group)
                renumbered[group] = components++;
        }
        int terminalGroups = components;
        List<OpenLink> kept = [];
        foreach (OpenLink link in Links)
        {
            int from = joined.Find(link.From);
            int to = joined.Find(link.To);
            if (from == to)
                continue;
            if (renumbered[from] < 0)
                renumbered[from] = components++;
            if (renumbered[to] < 0)
                renumbered[to] = components++;
            kept.Add(new(renumbered[from], renumbered[to], link.Chance));
        }
        return new(components, terminalGroups, [.. kept]);
    }
}
