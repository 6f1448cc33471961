using RareVerify.Estimators.Markov.Paths;
using RareVerify.Models.Markov;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Markov.Splitting;

/// <summary>
/// One replication of RESTART, for any measure; with no thresholds, of crude sampling. A trial that crosses a threshold
/// upwards starts retrials there, which end when they fall below it again. Whatever a trial scores is divided by the
/// retrials of the thresholds that it is above, so an event below the top one has its right weight.
/// </summary>
/// <param name="measure">Says what a trial scores.</param>
/// <param name="thresholds">Rising.</param>
/// <param name="retrials">For each threshold, the trials from it, the original included (R).</param>
/// <param name="hysteresis">How far below a threshold a trial may go and still count as above it.</param>
internal sealed class RestartTrials(Measure measure, int[] thresholds, int[] retrials, int hysteresis)
{
    // No threshold can split a single jump. One to a down state that is rarer than this may never be drawn, and
    // the interval would silently lack its share; so it scores its probability, drawn or not.
    private const double RareChance = 0.01;

    // The weight above so many thresholds.
    private readonly WideDouble[] _weights =
    [
        .. Enumerable
            .Range(0, retrials.Length + 1)
            .Select(count => retrials.Take(count).Aggregate(WideDouble.One, (weight, trials) => weight / trials)),
    ];

    public static RestartTrials Crude(Measure measure) => new(measure, [], [], 0);

    /// <summary>For the long run, a replication is the time down in one cycle, and the denominator the length of another.</summary>
    public ISampler SamplerOn(ChainGraph graph, RunControl control)
    {
        if (measure.IsLongRun && Survey.OfSmall(graph.Problem, control) is { Regenerates: false })
        {
            throw new LimitException(
                "the chain may never come back to its initial state, so it has no cycles from which to estimate the long run"
            );
        }

        return new PathSampler(graph, (walker, profile) =>
        {
            Stack<Retrials> waiting = new();
            return () => Replicate(walker, waiting, measure.IsLongRun ? profile : null);
        })
        { Denominator = measure.IsLongRun ? new PathSampler(graph, CycleLength) : null };
    }

    // Mean stays in place of random ones leave a mean time as it is, and lower its variance.
    private static WideDouble CycleLength(Walker walker)
    {
        WideDouble length = 0;
        for (Node node = walker.Start; node != Node.Lost; node = walker.Step(new(node)).Node)
            length += Finite(walker.RowOf(node).MeanStay);
        return length;
    }

    private static WideDouble Finite(WideDouble time) =>
        time.IsFinite ? time : throw new LimitException("a path has reached a state that it never leaves, so its time is infinite");

    private WideDouble Replicate(Walker walker, Stack<Retrials> waiting, Profile? timeByLevel)
    {
        WideDouble total = 0;
        waiting.Push(new(new(walker.Start), 0, 1));
        while (waiting.TryPop(out Retrials trials))
        {
            if (trials.Count > 1)
                waiting.Push(trials with { Count = trials.Count - 1 });
            walker.BeginPath();
            total += Trial(trials.From, trials.Above, walker, waiting, timeByLevel);
        }
        return total;
    }

    private WideDouble Trial(Position at, int born, Walker walker, Stack<Retrials> waiting, Profile? timeByLevel)
    {
        WideDouble total = 0;
        for (int above = born; ;)
        {
            if (at.Node == Node.Down)
                return measure.Kind == MeasureKind.Mttf ? total : total + _weights[above];
            if (at.Node == Node.Lost)
                return measure.Kind == MeasureKind.Mttf ? Finite(WideDouble.Infinity) : total;
            while (above > 0 && at.Node.Importance < (long)thresholds[above - 1] - hysteresis)
                above--;
            if (above < born)
                return total;
            // Retrials from a lower threshold cross the higher ones of the same jump for themselves.
            for (; above < thresholds.Length && at.Node.Importance >= thresholds[above]; above++)
            {
                if (retrials[above] > 1)
                    waiting.Push(new(at, above + 1, retrials[above] - 1));
            }
            Position next = walker.Step(at);
            timeByLevel?.Add(at.Node.Level, _weights[above] * walker.RowOf(at.Node).MeanStay);
            if (at.Node.Fate == Fate.Down || measure.Kind == MeasureKind.Mttf)
                total += _weights[above] * ScoreOfStay(at, next, walker);
            if (
                thresholds.Length > 0
                && walker.RowOf(at.Node).DownChance is { IsZero: false } chance
                && chance < RareChance
                && !(next.Time > walker.TimeBound)
            )
            {
                (total, next) = (total + (_weights[above] * chance), next.Node == Node.Down ? next with { Node = Node.Lost } : next);
            }

            at = next;
        }
    }

    private WideDouble ScoreOfStay(Position at, Position next, Walker walker) =>
        measure.Time is null ? Finite(walker.RowOf(at.Node).MeanStay)
        : measure.Kind == MeasureKind.IntervalUnavailability && walker.TimeBound > 0
            ? (Math.Min(next.Time, walker.TimeBound) - at.Time) / walker.TimeBound
        : next.Node == Node.Lost ? 1
        : 0;

    private readonly record struct Retrials(Position From, int Above, int Count);
}
