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
/// <param name="Measure">Says what a trial scores.</param>
/// <param name="Thresholds">Rising.</param>
/// <param name="Retrials">For each threshold, the trials from it, the original included (R).</param>
/// <param name="Hysteresis">How far below a threshold a trial may go and still count as above it.</param>
internal sealed record RestartTrials(Measure Measure, int[] Thresholds, int[] Retrials, int Hysteresis)
{
    // No threshold can split a single jump. One to a down state that is rarer than this may never be drawn, and the
    // interval would silently lack its share; so it counts by its probability, drawn or not.
    private const double RareChance = 0.01;

    // The weight above so many thresholds.
    private WideDouble[] Weights { get; init; } =
    [
        .. Enumerable
            .Range(0, Retrials.Length + 1)
            .Select(count => Retrials.Take(count).Aggregate(WideDouble.One, (weight, trials) => weight / trials)),
    ];

    // Whether time counts in every state, and not only in the down ones.
    private bool CountsAllTime { get; init; } = Measure.Kind == MeasureKind.Mttf;

    public static RestartTrials Crude(Measure measure) => new(measure, [], [], 0);

    /// <summary>
    /// For the long run, a replication is the time down in one cycle, and the denominator the whole time in another. That one
    /// has retrials too, since rare states may hold much of the time.
    /// </summary>
    public ISampler SamplerOn(ChainGraph graph, RunControl control)
    {
        if (Measure.IsLongRun && Survey.OfSmall(graph.Problem, control) is { Regenerates: false })
        {
            throw new LimitException(
                "the chain may never come back to its initial state, so it has no cycles from which to estimate the long run; start it in a state that it often returns to"
            );
        }
        return Sampler(graph, Measure.IsLongRun ? (this with { CountsAllTime = true }).Sampler(graph, null) : null);
    }

    private static WideDouble Finite(WideDouble time) =>
        time.IsFinite ? time : throw new LimitException("a path has reached a state that it never leaves, so its time is infinite");

    private PathSampler Sampler(ChainGraph graph, ISampler? denominator) => new(graph, (walker, profile) =>
        {
            Tools tools = new(walker, new(), denominator is null ? null : profile);
            return () => Replicate(tools);
        })
    { Denominator = denominator };

    private WideDouble Replicate(Tools tools)
    {
        WideDouble total = 0;
        tools.Waiting.Push(new(new(tools.Walker.Start), 0, 1));
        while (tools.Waiting.TryPop(out Pending trials))
        {
            if (trials.Count > 1)
                tools.Waiting.Push(trials with { Count = trials.Count - 1 });
            tools.Walker.BeginPath();
            total += Trial(trials.From, trials.Above, tools);
        }
        return total;
    }

    private WideDouble Trial(Position at, int born, Tools tools)
    {
        (WideDouble total, Walker walker) = (0, tools.Walker);
        for (int above = born; ;)
        {
            if (at.Node == Node.Down)
                return Measure.Kind == MeasureKind.Mttf ? total : total + Weights[above];
            if (at.Node == Node.Lost)
                return Measure.Kind == MeasureKind.Mttf ? Finite(WideDouble.Infinity) : total;
            while (above > 0 && at.Node.Importance < (long)Thresholds[above - 1] - Hysteresis)
                above--;
            if (above < born)
                return total;
            // Retrials from a lower threshold cross the higher ones of the same jump for themselves.
            for (; above < Thresholds.Length && at.Node.Importance >= Thresholds[above]; above++)
            {
                if (Retrials[above] > 1)
                    tools.Waiting.Push(new(at, above + 1, Retrials[above] - 1));
            }
            Position next = walker.Step(at);
            tools.TimeByLevel?.Add(at.Node.Level, Weights[above] * walker.RowOf(at.Node).MeanStay);
            if (at.Node.Fate == Fate.Down || CountsAllTime)
                total += Weights[above] * ScoreOfStay(at, next, walker);
            if (
                Thresholds.Length > 0
                && at.Node.Fate == Fate.Open
                && !(next.Time > walker.TimeBound)
                && walker.RowOf(at.Node) is { DownChance.IsZero: false } row
                && row.DownChance < RareChance
            )
            {
                total += AfterRareJump(row, next.Time, Weights[above] * row.DownChance, tools);
                next = next.Node.Fate == Fate.Down ? next with { Node = Node.Lost } : next;
            }
            at = next;
        }
    }

    // Where the path goes on after a down state, a crude trial follows it. Roulette starts one just often enough that its
    // weight is that of the trials above the top threshold.
    private WideDouble AfterRareJump(Row row, double time, WideDouble weight, Tools tools)
    {
        if (Measure.EndsAtDown)
            return weight;
        WideDouble followed = WideDouble.Max(weight, Weights[^1]);
        if (!tools.Walker.Random.Bernoulli((weight / followed).ToDouble()))
            return 0;
        RestartTrials crude = this with { Thresholds = [], Retrials = [], Weights = [followed] };
        return crude.Trial(new(row.DrawDown(tools.Walker.Random), time), 0, tools);
    }

    // Without a time bound, mean stays in place of random ones leave a mean time as it is, and lower its variance.
    private WideDouble ScoreOfStay(Position at, Position next, Walker walker) =>
        Measure.Time is null ? Finite(walker.RowOf(at.Node).MeanStay)
        : Measure.Kind == MeasureKind.IntervalUnavailability && walker.TimeBound > 0
            ? (Math.Min(next.Time, walker.TimeBound) - at.Time) / walker.TimeBound
        : next.Node == Node.Lost ? 1
        : 0;

    private readonly record struct Pending(Position From, int Above, int Count);

    // One thread's own.
    private sealed record Tools(Walker Walker, Stack<Pending> Waiting, Profile? TimeByLevel);
}
