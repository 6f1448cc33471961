using System.Runtime.CompilerServices;
using RareVerify.Models.Markov;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Markov.Paths;

/// <summary>Where a path is. The time is kept only for a measure with a time bound.</summary>
internal readonly record struct Position(Node Node, double Time = 0);

/// <summary>Draws the steps of one thread's paths, and counts them.</summary>
internal sealed class Walker(ChainGraph graph, RandomStream random)
{
    private const long MostWork = 2_000_000_000;

    private readonly double _timeBound = graph.Problem.Measure.Time?.ToDouble() ?? double.NaN;
    private readonly bool _isDiscrete = graph.Problem.Model.IsDiscreteTime;
    private long _replicationStart,
        _pathStart,
        _nextInspection = ChainGraph.LongestPath;

    public RandomStream Random => random;

    public double Slowdown => graph.Slowdown;

    public Node Start { get; } = graph.Start;

    /// <summary>Transitions drawn so far.</summary>
    public long Work { get; private set; }

    /// <summary>NaN without one.</summary>
    public double TimeBound => _timeBound;

    /// <summary>Starts the count towards the limit on one replication.</summary>
    public void BeginReplication() => _replicationStart = _pathStart = Work;

    /// <summary>Starts the count towards the limit on one path.</summary>
    public void BeginPath() => _pathStart = Work;

    public bool EndsOnReturn => graph.Problem.EndsOnReturn;

    /// <summary>This graph's node for the state of another's.</summary>
    public Node NodeLike(Node other) => graph.NodeLike(other);

    public Row RowOf(Node node) => graph.RowOf(node);

    /// <summary>Draws the number of the next jump.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Choose(Row row) => Choose(row.Choice);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Choose(Weights weights)
    {
        if (++Work >= _nextInspection)
            Inspect();
        return random.Choose(weights);
    }

    /// <summary>The position after one jump. Past the time bound its node is <see cref="Node.Lost"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Position Step(Position from)
    {
        Row row = graph.RowOf(from.Node);
        Node next = row.Target(Choose(row));
        if (double.IsNaN(_timeBound))
            return new(next);
        double time = from.Time + Stay(row);
        return new(time <= _timeBound ? next : Node.Lost, time);
    }

    /// <summary>Walks until the path is down, is lost, or has at least this importance.</summary>
    public Position Until(Position position, long importance)
    {
        BeginPath();
        while (position.Node.Fate == Fate.Open && position.Node.Importance < importance)
            position = Step(position);
        return position;
    }

    /// <summary>A random stay: exponential, or in discrete time geometric.</summary>
    public double Stay(Row row) => Stay(row.MeanStay.ToDouble());

    private double Stay(double mean) =>
        _isDiscrete
            ? Math.Max(1, Math.Ceiling(random.Exponential() / -NearZero.Log1P(-Math.Min(1, 1 / mean))))
            : random.Exponential() * mean;

    private void Inspect()
    {
        if (Work - _pathStart >= ChainGraph.LongestPath)
            throw ChainGraph.Endless();
        if (Work - _replicationStart >= MostWork)
        {
            throw new LimitException(
                $"one replication has taken {Figure.Count(MostWork)} transitions: it branches too much; lower its factors, or use importance sampling"
            );
        }

        _nextInspection = Math.Min(_pathStart + ChainGraph.LongestPath, _replicationStart + MostWork);
    }
}
