using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace RareVerify.Estimators.Networks;

/// <summary>A network that tells for 512 samples at once, one in each bit of a vector, whether its terminals are apart.</summary>
internal sealed class LaneNetwork
{
    /// <summary>How many times dearer a link is in one sample than in a whole vector of them, roughly.</summary>
    public const double Saving = 80;

    private readonly (int From, int To)[] _ends;
    private readonly int _terminalGroups;

    public LaneNetwork(ContractedNetwork network)
    {
        // Links are taken outwards from the first terminal, so that one sweep follows most paths.
        Dictionary<int, int> ranks = BreadthFirstRanks(network);
        OpenLink[] links = network.IsConnected
            ? []
            : [.. network.Links.Where(link => ranks.ContainsKey(link.From)).OrderBy(link => Math.Min(ranks[link.From], ranks[link.To]))];
        _ends = [.. links.Select(link => (link.From, link.To))];
        _terminalGroups = network.TerminalGroups;
        Chances = [.. links.Select(link => link.Chance)];
        Nodes = network.Components;
    }

    public int Nodes { get; }

    /// <summary>Each link's <see cref="OpenLink.Chance"/>, in this network's own order of links.</summary>
    public double[] Chances { get; }

    /// <summary>
    /// The samples in which the terminals are apart. A failed link that can no longer matter to one becomes a working one.
    /// </summary>
    /// <param name="samples">The lanes in use.</param>
    /// <param name="failed">For each link, the samples in which it has failed.</param>
    /// <param name="reached">Scratch: for each node, the samples in which the first terminal reaches it.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector512<ulong> Apart(Vector512<ulong> samples, Span<Vector512<ulong>> failed, Span<Vector512<ulong>> reached)
    {
        reached.Clear();
        reached[0] = samples;
        (int From, int To)[] ends = _ends;
        Vector512<ulong> apart;
        for (int direction = 1; ; direction = -direction)
        {
            Vector512<ulong> gained = Vector512<ulong>.Zero,
                connected = samples;
            for (int link = direction > 0 ? 0 : ends.Length - 1; (uint)link < (uint)ends.Length; link += direction)
            {
                ref Vector512<ulong> from = ref reached[ends[link].From],
                    to = ref reached[ends[link].To];
                Vector512<ulong> crossing = (from ^ to) & ~failed[link];
                from |= crossing;
                to |= crossing;
                gained |= crossing;
            }

            foreach (Vector512<ulong> terminal in reached[.._terminalGroups])
                connected &= terminal;
            apart = samples & ~connected;
            if ((gained & apart) == Vector512<ulong>.Zero)
                break;
        }

        for (int link = 0; link < ends.Length; link++)
            failed[link] &= ~(reached[ends[link].From] & reached[ends[link].To]);
        return apart;
    }

    // The order in which a search from the first terminal meets the nodes that it can reach.
    private static Dictionary<int, int> BreadthFirstRanks(ContractedNetwork network)
    {
        ILookup<int, int> neighbours = network
            .Links.SelectMany(link => new[] { (link.From, link.To), (From: link.To, To: link.From) })
            .ToLookup(arc => arc.From, arc => arc.To);
        Dictionary<int, int> ranks = new() { [0] = 0 };
        Queue<int> queue = new([0]);
        while (queue.TryDequeue(out int node))
        {
            foreach (int next in neighbours[node])
            {
                if (ranks.TryAdd(next, ranks.Count))
                    queue.Enqueue(next);
            }
        }

        return ranks;
    }
}
