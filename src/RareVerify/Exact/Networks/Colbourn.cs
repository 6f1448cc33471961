using RareVerify.Models.Networks;
using RareVerify.Numerics;

namespace RareVerify.Exact.Networks;

/// <summary>
/// Complete networks with equal links, by the size j of one terminal's component (Colbourn 1987):
/// Q(n) = sum over j &lt; n of C(n-1, j-1) q^(j (n-j)) R(j), where R(j) is the probability that j nodes are connected.
/// With fewer terminals, only components that miss one count.
/// </summary>
internal static class Colbourn
{
    // Rounding errors grow as n^2 times 1e-16.
    private const int MaxNodes = 500;

    public static bool Applies(NetworkProblem network) =>
        network.NodeCount is >= 2 and <= MaxNodes
        && network.Links.Count == network.NodeCount * (network.NodeCount - 1) / 2
        && network.Links.All(link => link.From != link.To && link.FailureProbability == network.Links[0].FailureProbability)
        && network.Links.DistinctBy(link => (Math.Min(link.From, link.To), Math.Max(link.From, link.To))).Count() == network.Links.Count;

    public static WideDouble Unreliability(NetworkProblem network)
    {
        int nodes = network.NodeCount,
            otherTerminals = network.Terminals.Count - 1,
            nonTerminals = nodes - 1 - otherTerminals;
        WideDouble q = network.Links[0].FailureProbability,
            sum = 0;
        WideDouble[][] choose = PascalTriangle(nodes);
        WideDouble[] connected = ConnectionProbabilities(nodes, q, choose);
        for (int size = 1; size < nodes; size++)
        {
            for (int terminals = Math.Max(0, size - 1 - nonTerminals); terminals < Math.Min(otherTerminals, size); terminals++)
            {
                sum +=
                    choose[otherTerminals][terminals]
                    * choose[nonTerminals][size - 1 - terminals]
                    * q.Pow(size * (nodes - size))
                    * connected[size];
            }
        }
        return sum;
    }

    // Taking R(j) as 1 - Q(j) cancels when q is near 1. Instead remove one node, and let k be the size of a second node's
    // component: R(n) = sum over k of C(n-2, k-1) (1 - q^k) q^(k (n-k-1)) R(k) R(n-k).
    private static WideDouble[] ConnectionProbabilities(int nodes, WideDouble q, WideDouble[][] choose)
    {
        WideDouble[] connected = new WideDouble[nodes];
        connected[1] = 1;
        for (int n = 2; n < nodes; n++)
        {
            WideDouble anyWorks = 0;
            for (int k = 1; k < n; k++)
            {
                anyWorks = 1 - q + (q * anyWorks);
                connected[n] += choose[n - 2][k - 1] * anyWorks * q.Pow(k * (n - k - 1)) * connected[k] * connected[n - k];
            }
        }
        return connected;
    }

    private static WideDouble[][] PascalTriangle(int rows)
    {
        WideDouble[][] choose = new WideDouble[rows][];
        for (int n = 0; n < rows; n++)
        {
            choose[n] =
            [
                .. Enumerable.Range(0, n + 1).Select(k => k == 0 || k == n ? WideDouble.One : choose[n - 1][k - 1] + choose[n - 1][k]),
            ];
        }

        return choose;
    }
}
