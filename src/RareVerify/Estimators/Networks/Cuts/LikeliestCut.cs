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

    // Link i has the arcs 2i and 2i + 1, so arc ^ 1 is an arc's reverse. Each node's outgoing arcs form a list.
    private readonly double[] _residualCapacity;
    private readonly int[] _firstArc,
        _nextArc;

    // For each node, the last search that reached it, and by which arc.
    private readonly int[] _seenIn,
        _arcInto;
    private readonly int[] _queue;
    private int _search;

    // Which side of the best cut known each node is on.
    private readonly bool[] _side;

    /// <param name="network">Neither connected nor apart.</param>
    public LikeliestCut(OpenNetwork network)
    {
        int arcs = 2 * network.Links.Length;
        _network = network;
        _residualCapacity = new double[arcs];
        _firstArc = new int[network.Nodes];
        _nextArc = new int[arcs];
        _seenIn = new int[network.Nodes];
        _arcInto = new int[network.Nodes];
        _queue = new int[network.Nodes];
        _side = new bool[network.Nodes];
        Work = arcs;
        BuildArcs();

        // A node's own links are a cut, its star. The weakest terminal's star is the first to beat.
        double[] starCapacity = StarCapacities();
        int weakest = Enumerable.Range(0, network.Terminals).MinBy(terminal => starCapacity[terminal]);
        _side[weakest] = true;
        double leastCapacity = starCapacity[weakest];
        for (int terminal = 1; terminal < network.Terminals; terminal++)
            leastCapacity = Improve(terminal, leastCapacity);
        Probability = WideDouble.Exp(-leastCapacity);

        WideDouble ofStars = WideDouble.Sum(starCapacity.Take(network.Terminals).Select(capacity => WideDouble.Exp(-capacity)));
        bool beatsEveryStar = leastCapacity < starCapacity[weakest];
        Approximation = WideDouble.Min(1, beatsEveryStar ? ofStars + Probability : ofStars);
    }

    public WideDouble Probability { get; }

    /// <summary>Of the unreliability: this cut together with every terminal's own links.</summary>
    public WideDouble Approximation { get; }

    /// <summary>Arcs looked at.</summary>
    public long Work { get; private set; }

    /// <summary>Its links, the most reliable first.</summary>
    public int[] Links => [.. Enumerable.Range(0, _network.Links.Length).Where(Contains).OrderBy(link => _network.Links[link].Fails)];

    public bool Contains(int link) => _side[_network.Links[link].From] != _side[_network.Links[link].To];

    private int Head(int arc) => arc % 2 == 0 ? _network.Links[arc / 2].To : _network.Links[arc / 2].From;

    private int Tail(int arc) => Head(arc ^ 1);

    private void BuildArcs()
    {
        Array.Fill(_firstArc, -1);
        for (int arc = 0; arc < _nextArc.Length; arc++)
        {
            bool isReverse = arc % 2 == 1;
            _residualCapacity[arc] = isReverse ? _residualCapacity[arc - 1] : Math.Max(0, -_network.Links[arc / 2].Fails.Log());
            _nextArc[arc] = _firstArc[Tail(arc)];
            _firstArc[Tail(arc)] = arc;
        }
    }

    private double[] StarCapacities()
    {
        double[] capacities = new double[_network.Nodes];
        for (int arc = 0; arc < _residualCapacity.Length; arc++)
            capacities[Head(arc)] += _residualCapacity[arc];
        return capacities;
    }

    // The least capacity once the cuts between this terminal and the earlier ones are counted too. The flow to earlier terminals
    // stays, as it adds nothing to any cut that has them all on one side.
    private double Improve(int terminal, double leastCapacity)
    {
        double flow = 0;
        while (flow < leastCapacity - Tie)
        {
            if (FindAugmentingPath(terminal) is not int pathEnd)
            {
                for (int node = 0; node < _side.Length; node++)
                    _side[node] = _seenIn[node] == _search;
                return flow;
            }

            flow += Augment(terminal, pathEnd);
        }

        return leastCapacity;
    }

    // Sends as much as fits along the path last found, and returns that amount.
    private double Augment(int pathStart, int pathEnd)
    {
        double amount = double.PositiveInfinity;
        for (int node = pathEnd; node != pathStart; node = Tail(_arcInto[node]))
            amount = Math.Min(amount, _residualCapacity[_arcInto[node]]);
        for (int node = pathEnd; node != pathStart; node = Tail(_arcInto[node]))
        {
            int arc = _arcInto[node];
            _residualCapacity[arc] -= amount;
            _residualCapacity[arc ^ 1] += amount;
        }

        return amount;
    }

    // Breadth first from a terminal to any earlier one, which it returns, along arcs that are not saturated.
    private int? FindAugmentingPath(int terminal)
    {
        _search++;
        _seenIn[terminal] = _search;
        _queue[0] = terminal;
        for (int taken = 0, queued = 1; taken < queued; taken++)
        {
            for (int arc = _firstArc[_queue[taken]]; arc >= 0; arc = _nextArc[arc], Work++)
            {
                int node = Head(arc);
                if (_residualCapacity[arc] <= Tie / 1000 || _seenIn[node] == _search)
                    continue;
                _seenIn[node] = _search;
                _arcInto[node] = arc;
                _queue[queued++] = node;
                if (node < terminal)
                    return node;
            }
        }

        return null;
    }
}
