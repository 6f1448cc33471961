using System.Diagnostics;
using RareVerify.Estimators.Markov.Paths;
using RareVerify.Models.Markov;
using RareVerify.Models.Markov.Measures;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Markov.Splitting;

/// <summary>
/// One replication of RESTART; with no thresholds, of crude sampling. A trial that crosses a threshold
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

    // For the denominator of a long-run average: whether all time counts, in place of the measure's reward.
    private bool CountsAllTime { get; init; }

    /// <summary>Whether a trial can score this measure.</summary>
    public static bool Scores(Measure measure) =>
        measure.IsHitting
        || measure.HasForm(
            MeasureForm.EntryByTime,
            MeasureForm.RewardUntilDown,
            MeasureForm.RewardInLongRun,
            MeasureForm.RewardAtTime,
            MeasureForm.RewardOverInterval
        );

    public static RestartTrials Crude(Measure measure) => new(measure, [], [], 0);

    /// <summary>
    /// For the long run, a replication is the reward in one cycle, and the denominator the whole time in another. That one
    /// has retrials too, since rare states may hold much of the time.
    /// </summary>
    public ISampler SamplerOn(ChainGraph graph, RunControl control)
    {
        if (Measure.IsLongRun && BackwardSearch.OfSmall(graph.Problem, control) is { Regenerates: false })
        {
            throw new LimitException(
                "the chain may never come back to its initial state, so it has no cycles from which to estimate the long run; start it in a state that it often returns to"
            );
        }
        return Sampler(graph, Measure.IsLongRun ? (this with { CountsAllTime = true }).Sampler(graph, null) : null);
    }

    private static WideDouble Finite(WideDouble time) =>
        time.IsFinite ? time : throw new LimitException("a path has reached a state that it never leaves, so its time is infinite");

    private PathSampler Sampler(ChainGraph graph, ISampler? denominator) => new(graph, (walker, details) =>
        {
            Workspace workspace = new(walker, new(), denominator is null ? null : details);
            return () => Replicate(workspace);
        })
    { Denominator = denominator };

    private WideDouble Replicate(Workspace workspace)
    {
        WideDouble total = 0;
        workspace.Waiting.Push(new(new(workspace.Walker.Start), 0, 1));
        while (workspace.Waiting.TryPop(out Pending trials))
        {
            if (trials.Count > 1)
                workspace.Waiting.Push(trials with { Count = trials.Count - 1 });
            workspace.Walker.BeginPath();
            total += Trial(trials.From, trials.Above, workspace);
        }
        return total;
    }

    // A trial that was born above so many thresholds ends when it falls below the last of them.
    private WideDouble Trial(Position at, int born, Workspace workspace)
    {
        Walker walker = workspace.Walker;
        WideDouble total = 0;
        for (int above = born; ;)
        {
            if (at.Node == Node.Down)
                return Measure.Form.Score == Score.FirstEntry ? total + Weights[above] : total;
            if (at.Node == Node.Lost)
                return Measure.Form.Score == Score.TotalReward ? Finite(WideDouble.Infinity) : total;

            while (above > 0 && at.Node.Importance < (long)Thresholds[above - 1] - Hysteresis)
                above--;
            if (above < born)
                return total;

            // Retrials from a lower threshold cross the higher ones of the same jump for themselves.
            for (; above < Thresholds.Length && at.Node.Importance >= Thresholds[above]; above++)
            {
                if (Retrials[above] > 1)
                    workspace.Waiting.Push(new(at, above + 1, Retrials[above] - 1));
            }

            Position next = walker.Step(at);
            workspace.TimeByLevel?.Add(at.Node.Level, Weights[above] * walker.RowOf(at.Node).MeanStay);
            if (CountsAllTime)
                total += Weights[above] * ScoredTime(at, next, walker);
            else if (!at.Node.Reward.IsZero)
                total += Weights[above] * at.Node.Reward * ScoredTime(at, next, walker);

            if (Thresholds.Length > 0 && RowWithRareJump(at, next, walker) is Row row)
            {
                total += AfterRareJump(row, next.Time, Weights[above] * row.DownChance, workspace);
                if (next.Node.Fate == Fate.Down)
                    next = next with { Node = Node.Lost };
            }

            at = next;
        }
    }

    // The jumps out of an up state, if they came in time and lead down too seldom to be left to chance.
    private static Row? RowWithRareJump(Position at, Position next, Walker walker)
    {
        if (at.Node.Fate != Fate.Open || next.Time > walker.TimeBound)
            return null;
        Row row = walker.RowOf(at.Node);
        return !row.DownChance.IsZero && row.DownChance < RareChance ? row : null;
    }

    // Where the path goes on after a down state, a crude trial follows it. Roulette starts one just often enough that its
    // weight is that of the trials above the top threshold.
    private WideDouble AfterRareJump(Row row, double time, WideDouble weight, Workspace workspace)
    {
        if (Measure.EndsAtDown)
            return weight;
        WideDouble followed = WideDouble.Max(weight, Weights[^1]);
        if (!workspace.Walker.Random.Bernoulli((weight / followed).ToDouble()))
            return 0;
        RestartTrials crude = this with { Thresholds = [], Retrials = [], Weights = [followed] };
        return crude.Trial(new(row.DrawDown(workspace.Walker.Random), time), 0, workspace);
    }

    // How much of the window a stay fills.
    private WideDouble ScoredTime(Position at, Position next, Walker walker)
    {
        bool outlastsBound = next.Node == Node.Lost;
        return Measure.Form.Window switch
        {
            // Mean stays in place of random ones leave a mean time as it is, and lower its variance.
            Window.Unbounded or Window.LongRun => Finite(walker.RowOf(at.Node).MeanStay),
            Window.UpToTime when walker.TimeBound > 0 => (Math.Min(next.Time, walker.TimeBound) - at.Time) / walker.TimeBound,
            Window.UpToTime or Window.AtTime => outlastsBound ? 1 : 0,
            _ => throw new UnreachableException(),
        };
    }

    private readonly record struct Pending(Position From, int Above, int Count);

    // One thread's own.
    private sealed record Workspace(Walker Walker, Stack<Pending> Waiting, SampleDetails? TimeByLevel);
}
