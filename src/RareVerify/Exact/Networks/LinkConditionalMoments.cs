using RareVerify.Models.Networks;
using RareVerify.Numerics;

namespace RareVerify.Exact.Networks;

/// <summary>The exact moments of conditioning on some links (Murray 2014, 5.3 to 5.5), from a solve for each of their states.</summary>
internal static class LinkConditionalMoments
{
    private const int MostLinks = 14;

    /// <returns>Null for too many links.</returns>
    public static Moments? Of(NetworkProblem network, LinkConditionalScheme scheme, Func<NetworkProblem, WideDouble> solve)
    {
        WideDouble Probability(ulong failed) =>
            scheme
                .Links.Select(
                    (link, bit) =>
                        ((failed >> bit) & 1) == 1 ? network.Links[link].FailureProbability : 1 - network.Links[link].FailureProbability
                )
                .Aggregate(WideDouble.One, (product, chance) => product * chance);
        return scheme.Links.Count > MostLinks
            ? null
            : Moments.OfAtoms([
                .. from state in Enumerable.Range(0, 1 << scheme.Links.Count)
                let probability = Probability((ulong)state)
                where !probability.IsZero
                select (probability, solve(scheme.Given(network, (ulong)state))),
            ]);
    }
}
