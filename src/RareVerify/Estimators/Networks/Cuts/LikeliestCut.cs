using RareVerify.Numerics;

namespace RareVerify.Estimators.Networks.Cuts;

/// <summary>
/// The set of links that parts two terminals and is likeliest to fail whole: a minimum cut under the capacities -ln q. Flow goes from
/// the terminals tried so far to the next, and stops as soon as it matches the best cut known.
/// </summary>
internal sealed class LikeliestCut
{
    // Cuts whose logarithms are this close count as equally likely.
    private const double Tie = 1e-9;

    private readonly OpenNetwork _network;
    private readonly double[] _room;

    // Link i has the arcs 2i and 2i + 1. Each node's outgoing arcs form a list.
    private readonly int[] _firstArc,
        _nextArc,
        _arcInto,
        _seenIn,
        _queue;
    private readonly bool[] _side;
    private int _search;

    /// <param name="network">Neither connected nor apart.</param>
    public LikeliestCut(OpenNetwork network)
    {
        (int nodes, int arcs) = (network.Nodes, 2 * network.Links.Length);
        (_network, _room, _nextArc, _firstArc, _arcInto, _seenIn, _queue, _side) = (
            network,
            new double[arcs],
            new int[arcs],
            new int[nodes],
            new int[nodes],
            new int[nodes],
            new int[nodes],
            new bool[nodes]
        );
        Array.Fill(_firstArc, -1);
        double[] stars = new double[nodes];
        for (int arc = 0; arc < arcs; arc++)
        {
            _room[arc] = arc % 2 == 1 ? _room[arc - 1] : Math.Max(0, -network.Links[arc / 2].Fails.Log());
            (_nextArc[arc], _firstArc[Head(arc ^ 1)], stars[Head(arc)]) = (_firstArc[Head(arc ^ 1)], arc, stars[Head(arc)] + _room[arc]);
        }

        int weakest = Enumerable.Range(0, network.Terminals).MinBy(terminal => stars[terminal]);
        (double least, _side[weakest], Work) = (stars[weakest], true, arcs);
        for (int terminal = 1; terminal < network.Terminals; terminal++)
            least = Improve(terminal, least);
        Probability = WideDouble.Exp(-least);
        Approximation = WideDouble.Min(
            1,
            WideDouble.Sum(stars.Take(network.Terminals).Select(star => WideDouble.Exp(-star))) + (least < stars[weakest] ? Probability : 0)
        );
    }

    public WideDouble Probability { get; }

    /// <summary>Of the unreliability: this cut together with every terminal's own links.</summary>
    public WideDouble Approximation { get; }

    /// <summary>Arcs looked at.</summary>
    public long Work { get; private set; }

    /// <summary>Its links, the most reliable first.</summary>
    public int[] Links => [.. Enumerable.Range(0, _network.Links.Length).Where(Holds).OrderBy(link => _network.Links[link].Fails)];

    public bool Holds(int link) => _side[_network.Links[link].From] != _side[_network.Links[link].To];

    private int Head(int arc) => arc % 2 == 0 ? _network.Links[arc / 2].To : _network.Links[arc / 2].From;

    // The flow to earlier terminals stays, as it adds nothing to any cut that has them all on one side.
    private double Improve(int terminal, double least)
    {
        for (double flow = 0; flow < least - Tie;)
        {
            if (Search(terminal) is not int source)
            {
                for (int node = 0; node < _side.Length; node++)
                    _side[node] = _seenIn[node] == _search;
                return flow;
            }

            double amount = double.PositiveInfinity;
            for (int node = source; node != terminal; node = Head(_arcInto[node] ^ 1))
                amount = Math.Min(amount, _room[_arcInto[node]]);
            for (int node = source; node != terminal; node = Head(_arcInto[node] ^ 1))
                (_room[_arcInto[node]], _room[_arcInto[node] ^ 1]) = (_room[_arcInto[node]] - amount, _room[_arcInto[node] ^ 1] + amount);
            flow += amount;
        }

        return least;
    }

    // Breadth first from a terminal to any earlier one, along arcs with room.
    private int? Search(int terminal)
    {
        (_seenIn[terminal], _queue[0]) = (++_search, terminal);
        for (int taken = 0, queued = 1; taken < queued; taken++)
        {
            for (int arc = _firstArc[_queue[taken]]; arc >= 0; arc = _nextArc[arc], Work++)
            {
                int node = Head(arc);
                if (_room[arc] <= Tie / 1000 || _seenIn[node] == _search)
                    continue;
                (_seenIn[node], _arcInto[node], _queue[queued++]) = (_search, arc, node);
                if (node < terminal)
                    return node;
            }
        }

        return null;
    }
}
