using RareVerify.Sampling;

namespace RareVerify.Exact.Networks;

/// <summary>One end of a link in the sweep: its node's place on the frontier, and whether this is the node's first or last link.</summary>
internal readonly record struct FrontierEnd(int Slot, bool IsTerminal, bool Enters, bool Leaves);

/// <param name="First">One end.</param>
/// <param name="Second">The other.</param>
/// <param name="Odds">The link's chances.</param>
/// <param name="AllTerminalsMet">Whether every terminal has entered the frontier by this step.</param>
internal readonly record struct FrontierStep(FrontierEnd First, FrontierEnd Second, Odds Odds, bool AllTerminalsMet);

/// <summary>Turns a reduced network into the steps of a sweep, one for each link.</summary>
internal static class FrontierPlan
{
    /// <returns>Null if no order was found that fits in <see cref="Partition.Slots"/>.</returns>
    public static List<FrontierStep>? For(Reduction network, RunControl control)
    {
        IReadOnlyList<int> core = network.Core;
        if (core.Count == 0)
            return [];
        Dictionary<int, int> numberOf = core.Index().ToDictionary(node => node.Item, node => node.Index);
        int[][] neighbours = [.. core.Select(node => network.Neighbours(node).Keys.Select(neighbour => numberOf[neighbour]).ToArray())];
        return NodeOrder.Find(neighbours, Partition.Slots, control) is int[] order
            ? Steps(network, [.. order.Select(number => core[number])])
            : null;
    }

    private static List<FrontierStep> Steps(Reduction network, int[] order)
    {
        Dictionary<int, int> linksLeft = order.ToDictionary(node => node, node => network.Neighbours(node).Count);
        int?[] occupants = new int?[Partition.Slots];
        int terminalsToCome = order.Count(network.IsTerminal);
        HashSet<int> taken = [];
        List<FrontierStep> steps = [];
        foreach (int node in order)
        {
            // Links that finish a neighbour go first, which narrows the frontier soonest.
            foreach (
                (int neighbour, Odds odds) in network
                    .Neighbours(node)
                    .Where(link => taken.Contains(link.Key))
                    .OrderBy(link => linksLeft[link.Key])
            )
            {
                (FrontierEnd first, FrontierEnd second) = (End(neighbour), End(node));
                steps.Add(new(first, second, odds, terminalsToCome == 0));
                occupants[first.Slot] = first.Leaves ? null : neighbour;
                occupants[second.Slot] = second.Leaves ? null : node;
            }
            taken.Add(node);
        }
        return steps;

        FrontierEnd End(int node)
        {
            bool enters = !occupants.Contains(node);
            int slot = Array.IndexOf(occupants, enters ? null : node);
            occupants[slot] = node;
            terminalsToCome -= enters && network.IsTerminal(node) ? 1 : 0;
            return new(slot, network.IsTerminal(node), enters, --linksLeft[node] == 0);
        }
    }
}
