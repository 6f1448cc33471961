using RareVerify.Models.Networks;
using RareVerify.Numerics;

namespace RareVerify.Estimators.Networks.Cuts;

/// <summary>A link whose state is not yet decided. Both of its chances are kept, so that neither is taken from the other.</summary>
internal readonly record struct Undecided(int From, int To, WideDouble Fails, WideDouble Works);

/// <summary>What is left of a network once some links have failed and others have been contracted. Terminals are the nodes below <c>Terminals</c>.</summary>
internal sealed record OpenNetwork(int Nodes, int Terminals, Undecided[] Links)
{
    /// <summary>The network in which the terminals can never meet.</summary>
    public static OpenNetwork Apart { get; } = new(2, 2, []);

    public bool IsConnected => Terminals <= 1;

    public bool IsApart => !IsConnected && Links.Length == 0;

    public static OpenNetwork Of(NetworkProblem network)
    {
        DisjointSets certain = new(new int[network.NodeCount]);
        foreach (Link link in network.Links.Where(link => link.FailureProbability.IsZero))
            certain.Join(link.From, link.To);
        bool[] isTerminal = new bool[network.NodeCount];
        foreach (int terminal in network.Terminals)
            isTerminal[terminal] = true;
        return Tidy(
            isTerminal,
            certain,
            [
                .. network
                    .Links.Where(link => link.FailureProbability < 1)
                    .Select(link => new Undecided(link.From, link.To, link.FailureProbability, 1 - link.FailureProbability)),
            ]
        );
    }

    /// <summary>Contracts the joined nodes, and drops loops and whatever no terminal can reach. Links keep their order.</summary>
    public static OpenNetwork Tidy(ReadOnlySpan<bool> isTerminal, DisjointSets joined, ReadOnlySpan<Undecided> links)
    {
        DisjointSets reachable = new(new int[isTerminal.Length]);
        (int[] numbers, int terminals, int home) = (new int[isTerminal.Length], 0, -1);
        Array.Fill(numbers, -1);
        foreach (Undecided link in links)
            reachable.Join(joined.Find(link.From), joined.Find(link.To));
        for (int node = 0; node < isTerminal.Length; node++)
        {
            if (!isTerminal[node] || numbers[joined.Find(node)] >= 0)
                continue;
            if (home >= 0 && home != reachable.Find(joined.Find(node)))
                return Apart;
            (home, numbers[joined.Find(node)]) = (reachable.Find(joined.Find(node)), terminals++);
        }

        (List<Undecided> kept, int nodes) = (new(links.Length), terminals);
        int Number(int node) => numbers[node] >= 0 ? numbers[node] : numbers[node] = nodes++;
        foreach (Undecided link in terminals > 1 ? links : [])
        {
            (int from, int to) = (joined.Find(link.From), joined.Find(link.To));
            if (from != to && reachable.Find(from) == home)
                kept.Add(link with { From = Number(from), To = Number(to) });
        }

        return new(nodes, terminals, [.. kept]);
    }

    /// <summary>The network once these links have failed and, if one is named, that one works.</summary>
    public OpenNetwork After(ReadOnlySpan<int> failed, int? working)
    {
        DisjointSets joined = new(new int[Nodes]);
        if (working is int link)
            joined.Join(Links[link].From, Links[link].To);
        Undecided[] left = [.. Links];
        foreach (int gone in failed)
            left[gone] = left[gone] with { To = left[gone].From };
        return Tidy(TerminalFlags(), joined, left);
    }

    public bool[] TerminalFlags()
    {
        bool[] flags = new bool[Nodes];
        flags.AsSpan(0, Terminals).Fill(true);
        return flags;
    }
}
