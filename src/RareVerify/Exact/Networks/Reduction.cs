using RareVerify.Models.Networks;
using RareVerify.Numerics;

namespace RareVerify.Exact.Networks;

/// <summary>A link's chances of failing and of working. Both are kept, so that neither is ever taken from the other.</summary>
internal readonly record struct Odds(WideDouble Fails, WideDouble Works)
{
    public Odds InParallel(Odds other) => new(Fails * other.Fails, Works + (Fails * other.Works));

    public Odds InSeries(Odds other) => new(Fails + (Works * other.Fails), Works * other.Works);
}

/// <summary>
/// Shrinks a network by series, parallel and degree-one reductions to a connected simple graph, the core, such that
/// Q = <see cref="Failed"/> + <see cref="Weight"/> Q(core). An empty core has Q = 0.
/// </summary>
internal sealed class Reduction
{
    private readonly SortedDictionary<int, Odds>[] _neighbours;
    private readonly HashSet<int> _terminals = [];

    public Reduction(NetworkProblem network)
    {
        _neighbours = [.. Enumerable.Range(0, network.NodeCount).Select(_ => new SortedDictionary<int, Odds>())];
        if (!network.IsConnectedBy(link => network.Links[link].FailureProbability < 1))
        {
            (Failed, Weight) = (1, 0);
            return;
        }
        Load(network);
        Queue<int> pending = new(Enumerable.Range(0, network.NodeCount));
        while (_terminals.Count > 1 && pending.TryDequeue(out int node))
        {
            if (
                _neighbours[node].Count is 1 or 2
                && _neighbours[node].ToArray() is KeyValuePair<int, Odds>[] links
                && TryRemove(node, links)
            )
            {
                Array.ForEach(links, link => pending.Enqueue(link.Key));
            }
        }
    }

    /// <summary>The probability that the parts removed have already cut a terminal off.</summary>
    public WideDouble Failed { get; private set; }

    /// <summary>The probability that they have not.</summary>
    public WideDouble Weight { get; private set; } = 1;

    public IReadOnlyList<int> Core =>
        _terminals.Count < 2 ? [] : [.. Enumerable.Range(0, _neighbours.Length).Where(node => _neighbours[node].Count > 0)];

    public bool IsTerminal(int node) => _terminals.Contains(node);

    public IReadOnlyDictionary<int, Odds> Neighbours(int node) => _neighbours[node];

    // Contracts the links that never fail, and leaves out those that never work or that no terminal can reach.
    private void Load(NetworkProblem network)
    {
        DisjointSets certain = new(new int[network.NodeCount]),
            possible = new(new int[network.NodeCount]);
        Link[] usable = [.. network.Links.Where(link => link.FailureProbability < 1)];
        foreach (Link link in usable)
        {
            possible.Join(link.From, link.To);
            if (link.FailureProbability.IsZero)
                certain.Join(link.From, link.To);
        }
        foreach (int terminal in network.Terminals)
            _terminals.Add(certain.Find(terminal));
        foreach (Link link in usable)
        {
            if (certain.Find(link.From) != certain.Find(link.To) && possible.Find(link.From) == possible.Find(network.Terminals[0]))
                Connect(certain.Find(link.From), certain.Find(link.To), new(link.FailureProbability, 1 - link.FailureProbability));
        }
    }

    private void Connect(int from, int to, Odds odds) =>
        _neighbours[from][to] = _neighbours[to][from] = _neighbours[from].TryGetValue(to, out Odds other) ? odds.InParallel(other) : odds;

    private bool TryRemove(int node, KeyValuePair<int, Odds>[] links)
    {
        if (links is [(int left, Odds first), (int right, Odds second)])
        {
            if (!IsTerminal(node))
            {
                Connect(left, right, first.InSeries(second));
            }
            else if (IsTerminal(left) && IsTerminal(right))
            {
                // The node needs one of its two links. Given that, it joins its neighbours just when both work.
                Odds attached = first.InParallel(second);
                Require(attached);
                Connect(
                    left,
                    right,
                    new(
                        ((first.Fails * second.Works) + (first.Works * second.Fails)) / attached.Works,
                        first.Works * second.Works / attached.Works
                    )
                );
            }
            else
            {
                return false;
            }
        }
        else if (IsTerminal(node))
        {
            Require(links[0].Value);
            _terminals.Add(links[0].Key);
        }
        _terminals.Remove(node);
        _neighbours[node].Clear();
        Array.ForEach(links, link => _neighbours[link.Key].Remove(node));
        return true;
    }

    private void Require(Odds odds) => (Failed, Weight) = (Failed + (Weight * odds.Fails), Weight * odds.Works);
}
