using RareVerify.Models.Networks;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Exact.Networks;

/// <summary>The definition itself: the sum over every state of the links in which the terminals are apart.</summary>
internal static class Enumeration
{
    private const int MaxLinks = 24;

    public static WideDouble Unreliability(NetworkProblem network, RunControl control)
    {
        if (network.Links.Count > MaxLinks)
        {
            throw new LimitException(
                $"enumeration takes at most {MaxLinks} links, and this network has {Figure.Count(network.Links.Count)}; use the method frontier"
            );
        }

        return From(0, 0);

        WideDouble From(int link, int working)
        {
            control.Cancellation.ThrowIfCancellationRequested();
            if (link == network.Links.Count)
                return network.IsConnectedBy(index => (working & (1 << index)) != 0) ? 0 : 1;
            WideDouble q = network.Links[link].FailureProbability;
            return (q * From(link + 1, working)) + ((1 - q) * From(link + 1, working | (1 << link)));
        }
    }
}
