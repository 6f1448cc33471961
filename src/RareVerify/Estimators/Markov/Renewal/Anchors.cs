using System.Runtime.InteropServices;
using RareVerify.Estimators.Markov.Paths;

namespace RareVerify.Estimators.Markov.Renewal;

/// <summary>
/// The states at which paths are cut into excursions: the initial one, and one in each region where a path lingers. A pilot path finds
/// such a region by visiting one of its states again and again without meeting an anchor.
/// </summary>
internal sealed class Anchors(Walker walker, int visitsThatLinger)
{
    public const int Most = 64;

    private const int LongestProbe = 200_000;
    private const int MostProbes = 3000;

    private readonly List<Node> _nodes = [walker.Start];
    private readonly HashSet<Node> _isAnchor = [walker.Start];
    private readonly HashSet<Node> _probed = [];

    /// <summary>The initial state comes first.</summary>
    public IReadOnlyList<Node> Nodes => _nodes;

    public bool AreTooMany => _nodes.Count > Most;

    /// <summary>Lets a path run from each of these states, and anchors it where it lingers.</summary>
    public void Probe(IEnumerable<Node> starts)
    {
        foreach (Node start in starts.Where(node => !_probed.Contains(node)).Take(MostProbes).TakeWhile(_ => !AreTooMany))
        {
            if (Lingering(start) is Node found)
                Add(found);
        }
    }

    public void Add(Node node)
    {
        if (_isAnchor.Add(node))
            _nodes.Add(node);
    }

    public Anchors Copy()
    {
        Anchors copy = new(walker, visitsThatLinger);
        _nodes.ForEach(copy.Add);
        copy._probed.UnionWith(_probed);
        return copy;
    }

    private Node? Lingering(Node node)
    {
        Dictionary<Node, int> visits = [];
        walker.BeginReplication();
        for (int step = 0; step < LongestProbe; step++)
        {
            _probed.Add(node);
            Row row = walker.RowOf(node);
            if (!row.MeanStay.IsFinite)
                return walker.EndsAtDown ? null : node;
            node = row.Target(walker.Choose(row));
            if (node == Node.Down || node == Node.Lost || _isAnchor.Contains(node))
                return null;
            if (++CollectionsMarshal.GetValueRefOrAddDefault(visits, node, out _) == visitsThatLinger)
                return node;

            // Where nearly every state is new, none will be visited often.
            if (visits.Count > 2000 && visits.Count > step / 2)
                break;
        }

        throw new LimitException("the chain visits no state often, so it has no cycles to estimate from; use crude, ams or tilting");
    }
}
