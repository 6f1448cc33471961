using System.Runtime.InteropServices;
using RareVerify.Models.Networks;
using RareVerify.Numerics;

namespace RareVerify.Exact.Networks;

/// <summary>The exact moments of the permutation and merge estimators, over every order of repairs. Orders that agree so far in their links and rates are one.</summary>
internal static class RepairOrderMoments
{
    private const int MostLinks = 18,
        MostOrders = 150_000;

    /// <returns>Null if the network has too many orders.</returns>
    public static Moments? Of(NetworkProblem network, RepairOrderScheme scheme)
    {
        // Sorted, so that equal sets of rates add up to the same number.
        int[] open =
        [
            .. Enumerable
                .Range(0, network.Links.Count)
                .Where(link => network.Links[link].FailureProbability is WideDouble q && q > 0 && q < 1)
                .OrderByDescending(link => network.Links[link].FailureProbability),
        ];
        if (open.Length > MostLinks)
            return null;

        double[] rates = [.. open.Select(link => -network.Links[link].FailureProbability.Log())];
        Dictionary<int, int[]?> choices = [];
        (
            Dictionary<(int Repaired, Phases? Phases), WideDouble> orders,
            Dictionary<Phases, WideDouble> ended,
            List<(WideDouble, WideDouble)> atoms
        ) = (new() { [(0, null)] = 1 }, [], []);
        for (int seen = 0; orders.Count > 0;)
        {
            Dictionary<(int, Phases?), WideDouble> next = [];
            foreach (((int repaired, Phases? phases), WideDouble probability) in orders)
            {
                int[]? left = choices.TryGetValue(repaired, out int[]? known)
                    ? known
                    : choices[repaired] = Left(network, open, repaired, scheme.Merges);
                if (left is [] || (left is null && phases is null))
                    atoms.Add((probability, left is null ? 0 : 1));
                else if (left is null)
                    ended[phases!] = ended.GetValueOrDefault(phases!) + probability;

                double total = left?.Sum(bit => rates[bit]) ?? 0;
                foreach (int bit in left ?? [])
                {
                    CollectionsMarshal.GetValueRefOrAddDefault(next, (repaired | (1 << bit), new Phases(phases, total)), out _) +=
                        probability * (rates[bit] / total);
                }

                if (seen + next.Count > MostOrders)
                    return null;
            }

            (orders, seen) = (next, seen + next.Count);
        }

        return Moments.OfAtoms([.. atoms, .. ended.Select(order => (order.Value, Hypoexponential.Survival([.. order.Key.Rates()])))]);
    }

    // The links that may be repaired next; null if the terminals are connected.
    private static int[]? Left(NetworkProblem network, int[] open, int repaired, bool merges)
    {
        bool Works(int link) =>
            network.Links[link].FailureProbability.IsZero
            || (Array.IndexOf(open, link) is int bit and >= 0 && ((repaired >> bit) & 1) == 1);
        bool ClosesCycle(Link link, bool before) =>
            new NetworkProblem(network.NodeCount, network.Links, [link.From, link.To]).IsConnectedBy(other =>
                before ? network.Links[other].FailureProbability.IsZero : Works(other)
            );
        return network.IsConnectedBy(Works)
            ? null
            :
            [
                .. Enumerable
                    .Range(0, open.Length)
                    .Where(bit => !Works(open[bit]) && !ClosesCycle(network.Links[open[bit]], before: !merges)),
            ];
    }

    // The total rate before each repair, latest first.
    private sealed record Phases(Phases? Before, double Rate)
    {
        private readonly int _hash = HashCode.Combine(Before, Rate);

        public override int GetHashCode() => _hash;

        public IEnumerable<double> Rates() => (Before?.Rates() ?? []).Append(Rate);
    }
}
