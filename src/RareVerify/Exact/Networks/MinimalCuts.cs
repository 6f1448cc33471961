using RareVerify.Models.Networks;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Exact.Networks;

/// <summary>Inclusion-exclusion over the minimal cuts. Its terms alternate, so it bounds what they cancel and refuses if that is too much.</summary>
internal static class MinimalCuts
{
    private const int MaxNodes = 16;
    private const int MaxLinks = 64;
    private const int MaxTerms = 1_000_000;

    public static WideDouble Unreliability(NetworkProblem network, RunControl control)
    {
        if (network.NodeCount > MaxNodes || network.Links.Count > MaxLinks)
            throw Refusal($"takes at most {MaxNodes} nodes and {MaxLinks} links");
        WideDouble sum = 0,
            lost = 0,
            magnitude = 0;
        foreach ((ulong links, long coefficient) in Unions(Find(network), control))
        {
            WideDouble term = Members(links)
                .Aggregate((WideDouble)coefficient, (product, link) => product * network.Links[link].FailureProbability);
            WideDouble next = sum + term;
            lost += sum.Abs() >= term.Abs() ? sum - next + term : term - next + sum; // Neumaier's compensated sum.
            (sum, magnitude) = (next, magnitude + term.Abs());
        }
        return magnitude * ((network.Links.Count + 2) * 1.2e-16) <= ExactValue.Accuracy * sum
            ? sum + lost
            : throw Refusal("cancels too many digits here");
    }

    // Every minimal cut is the set of links that leave some set of nodes.
    private static IEnumerable<ulong> Find(NetworkProblem network)
    {
        int terminals = network.Terminals.Sum(terminal => 1 << terminal);
        return Enumerable
            .Range(0, 1 << network.NodeCount)
            .Where(side => (side & (1 << network.Terminals[0])) != 0 && (side & terminals) != terminals)
            .Select(side =>
                network
                    .Links.Index()
                    .Aggregate(0UL, (cut, link) => cut | ((ulong)(((side >> link.Item.From) ^ (side >> link.Item.To)) & 1) << link.Index))
            )
            .Distinct()
            .Where(cut => Members(cut).All(spared => network.IsConnectedBy(link => link == spared || (cut & (1UL << link)) == 0)));
    }

    // 1[A or C] = 1[A] + 1[C] - 1[A] 1[C], with the terms for equal unions gathered in whole numbers.
    private static Dictionary<ulong, long> Unions(IEnumerable<ulong> cuts, RunControl control)
    {
        Dictionary<ulong, long> terms = [];
        foreach (ulong cut in cuts)
        {
            control.Cancellation.ThrowIfCancellationRequested();
            foreach ((ulong links, long coefficient) in terms.Append(new(0, -1)).ToArray())
            {
                if ((terms[links | cut] = checked(terms.GetValueOrDefault(links | cut) - coefficient)) == 0)
                    terms.Remove(links | cut);
            }
            if (terms.Count > MaxTerms)
                throw Refusal($"needs more than {Figure.Count(MaxTerms)} terms here");
        }
        return terms;
    }

    private static IEnumerable<int> Members(ulong links) => Enumerable.Range(0, MaxLinks).Where(link => (links & (1UL << link)) != 0);

    private static LimitException Refusal(string reason) => new($"inclusion-exclusion over cuts {reason}; use the method frontier");
}
