using System.Runtime.InteropServices;
using RareVerify.Estimators.Markov.Paths;
using RareVerify.Numerics;

namespace RareVerify.Estimators.Markov.Renewal;

/// <summary>
/// A rough probability that an excursion from one anchor visits each stratum. A pilot population spreads from the anchor along every
/// jump, and is thinned within each stratum alone, so that the rarest are reached too. Only the variance depends on the result.
/// </summary>
internal sealed class VisitSurvey
{
    private const int PopulationOfAStratum = 8;

    // A particle is dropped once it adds less than this share to its stratum's visits.
    private const double Negligible = 0.01;

    private const double SmallestChance = 1e-120;
    private const long MostWork = 3_000_000;

    private readonly Walker _walker;
    private readonly Func<Node, int> _stratumOf;
    private readonly HashSet<Node> _anchors;
    private readonly Dictionary<Node, double> _visits = [];
    private readonly Dictionary<int, double> _visitsOfStratum = [];
    private readonly int[] _strata;
    private readonly double[] _chances;

    public VisitSurvey(Node anchor, IEnumerable<Node> anchors, Func<Node, int> stratumOf, Walker walker)
    {
        _walker = walker;
        _stratumOf = stratumOf;
        _anchors = [.. anchors];
        Spread(anchor);
        KeyValuePair<int, double>[] chances = [.. Bottlenecks(anchor).OrderBy(stratum => stratum.Key)];
        _strata = [.. chances.Select(stratum => stratum.Key)];
        _chances = [.. chances.Select(stratum => stratum.Value)];
    }

    /// <summary>The states that it has met, apart from the anchors.</summary>
    public IEnumerable<Node> Visited => _visits.Keys;

    /// <summary>A stratum that the pilot never met takes the value of the next one below, or else of the lowest.</summary>
    public double ChanceOf(Node node)
    {
        int found = Array.BinarySearch(_strata, _stratumOf(node));
        return _chances is [] ? 1 : _chances[found >= 0 ? found : Math.Max(0, ~found - 1)];
    }

    private IEnumerable<(Node Target, double Flow)> Outflows(Node node, double weight)
    {
        Row row = _walker.RowOf(node);
        for (int jump = 0; jump < row.Count; jump++)
        {
            _walker.CountTransition();
            Node target = row.Target(jump);
            if (target == Node.Down || target == Node.Lost || _anchors.Contains(target))
                continue;
            WideDouble flow = weight * row.Probabilities[jump];
            yield return target.IsKept
                ? (target, WideDouble.Max(flow, SmallestChance).ToDouble())
                : throw new LimitException("the excursions meet more states than memory holds; use restart");
        }
    }

    private void Spread(Node anchor)
    {
        long limit = _walker.Work + MostWork;
        _walker.BeginReplication();
        List<KeyValuePair<Node, double>> population = [new(anchor, 1)];
        while (population.Count > 0)
        {
            if (_walker.Work > limit)
                throw new LimitException("the excursions between often visited states are too long to survey; use restart");
            Dictionary<Node, double> next = [];
            foreach ((Node target, double flow) in population.SelectMany(particle => Outflows(particle.Key, particle.Value)))
                CollectionsMarshal.GetValueRefOrAddDefault(next, target, out _) += flow;
            population = [.. next.GroupBy(particle => _stratumOf(particle.Key)).SelectMany(stratum => Kept(stratum.Key, [.. stratum]))];
        }
    }

    // The thinning is systematic sampling in proportion to weight.
    private IEnumerable<KeyValuePair<Node, double>> Kept(int stratum, KeyValuePair<Node, double>[] particles)
    {
        double total = particles.Sum(particle => particle.Value);
        double visits = CollectionsMarshal.GetValueRefOrAddDefault(_visitsOfStratum, stratum, out _) += total;
        double unit = total / PopulationOfAStratum;
        double position = particles.Length > PopulationOfAStratum ? _walker.Random.Uniform() : 0;
        foreach ((Node node, double weight) in particles)
        {
            position += weight / unit;
            double kept = particles.Length > PopulationOfAStratum ? unit * Math.Floor(position) : weight;
            position -= Math.Floor(position);
            if (kept == 0)
                continue;
            CollectionsMarshal.GetValueRefOrAddDefault(_visits, node, out _) += kept;
            if (total >= Negligible * visits)
                yield return new(node, kept);
        }
    }

    // The mean number of visits would overstate the chance of a region that is seldom entered and then long stayed in. So the chance
    // is the least flow on the widest way there.
    private Dictionary<int, double> Bottlenecks(Node anchor)
    {
        Dictionary<int, double> FlowsOutOf(IEnumerable<KeyValuePair<Node, double>> nodes) =>
            nodes
                .SelectMany(node => Outflows(node.Key, node.Value))
                .AggregateBy(arc => _stratumOf(arc.Target), 0.0, (total, arc) => total + arc.Flow)
                .ToDictionary();
        ILookup<int, KeyValuePair<Node, double>> members = _visits.ToLookup(node => _stratumOf(node.Key));
        Dictionary<int, double> chances = [];
        PriorityQueue<int, double> widestFirst = new(FlowsOutOf([new(anchor, 1)]).Select(arc => (arc.Key, -arc.Value)));
        while (widestFirst.TryDequeue(out int stratum, out double negated))
        {
            if (!chances.TryAdd(stratum, -negated))
                continue;
            foreach ((int target, double flow) in FlowsOutOf(members[stratum]))
                widestFirst.Enqueue(target, Math.Max(negated, -flow));
        }

        return chances;
    }
}
