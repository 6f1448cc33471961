using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Contest;

/// <param name="Prepare">Refuses if what the method assumes does not hold.</param>
/// <param name="Family">Null where no cross-check is wanted.</param>
internal sealed record Candidate(Func<Pilot, PreparedEstimator> Prepare, Family? Family = null);

/// <summary>
/// Gives each candidate in turn a pilot run, and picks the least relative variance times work. It takes the exact variance where that
/// is cheap, since a pilot that has missed the rare paths shows a small one.
/// </summary>
internal sealed class PilotContest(IReadOnlyList<Candidate> candidates, Pilot pilot)
{
    private const double UsualBudget = 2e7;

    // Under a time limit: the work of a trial for each second, and the shares of the limit for one candidate and for all. The contest
    // goes on to the last share only while no candidate is trusted.
    private const double BudgetPerSecond = 3e6;
    private const double ShareForOne = 0.2;
    private const double ShareForAll = 0.45;
    private const double ShareInDoubt = 0.75;
    private const double LeastSecondsForOne = 0.4;

    // Relative variance times work at which a standard error of 1% takes a hundredth of a second, and about a second.
    private const double AmpleCost = 100;
    private const double GoodCost = 1e4;

    // With a larger relative variance, no run would get within 10%.
    private const double HopelessVariance = 1e9;

    // A replication this long leaves no time for enough others.
    private const long LongestReplication = 20_000_000;

    private readonly List<Trial> _trials = [];
    private readonly List<LimitException> _refusals = [];
    private readonly bool _crossChecks = candidates.Any(candidate => candidate.Family is not null);
    private readonly double _budget = Math.Min(UsualBudget, BudgetPerSecond * (pilot.Time?.Seconds ?? double.PositiveInfinity));

    /// <summary>Whether an estimate that lacks rare paths is too low, as that of a probability is. A mean time may be off either way.</summary>
    public bool MissedPathsLower { get; init; } = true;

    private Trial? Best =>
        _trials
            .OrderBy(Rank)
            .ThenBy(trial => trial.IsExact)
            .ThenBy(trial => trial.Summary.Hits > 0 || trial.Family == Family.Crude ? 0 : 1)
            .ThenByDescending(trial => _crossChecks ? trial.Summary.EffectiveCount : 0)
            .ThenByDescending(trial => (double)trial.Summary.Hits / trial.Summary.Count)
            .FirstOrDefault();

    public PreparedEstimator Winner()
    {
        foreach (Candidate candidate in candidates.TakeWhile(_ => !IsOver()))
        {
            if (CanChangeAnything(candidate))
                Enter(candidate);
        }

        // Crude sampling's bound holds even without a hit.
        bool hasSeenEvent = _trials.Exists(trial => trial.Summary.Hits > 0);
        if (!hasSeenEvent && candidates.FirstOrDefault(candidate => candidate.Family == Family.Crude) is Candidate crude)
            return Unopposed(crude);

        Trial best = Best ?? throw _refusals.FirstOrDefault() ?? new("no estimator has finished a pilot run; raise --seconds, or name one");
        string note = $"auto picked {best.Name}; relative variance times work: {string.Join(", ", _trials.OrderBy(Rank))}";
        return best.Estimator with
        {
            Note = best.Estimator.Note is null ? note : $"{note}; {best.Estimator.Note}",
            Picked = _crossChecks ? best : null,
            Rivals = [.. _trials.Where(trial => trial.IsTrusted && !IsRefuted(trial))],
        };
    }

    private PreparedEstimator Unopposed(Candidate crude)
    {
        try
        {
            return crude.Prepare(pilot) with { Note = "no pilot run saw the event, so auto falls back on crude" };
        }
        catch (LimitException) when (_refusals.Count > 0)
        {
            throw _refusals[0];
        }
    }

    private WideDouble Rank(Trial trial) => IsRefuted(trial) ? WideDouble.Infinity : trial.WeighedCost;

    // Missed paths also show as a mean that falls short of another estimator's.
    private bool IsRefuted(Trial trial)
    {
        bool Refutes(Trial other) =>
            (other.IsThorough || (other.IsTrusted && MissedPathsLower && other.Summary.Mean > trial.Summary.Mean))
            && other.Disagrees(trial.Summary.Mean, trial.Summary.StandardError);
        return !trial.IsExact && !(_crossChecks && trial.IsThorough) && _trials.Exists(Refutes);
    }

    private bool IsConfirmed(Trial trial) =>
        _trials.Exists(other =>
            other.Family != trial.Family && other.IsTrusted && !other.Disagrees(trial.Summary.Mean, trial.StandardError)
        );

    // More pilot runs cannot pay where 1% is a moment away, or where each is slow and several can be compared already. A variance
    // that is only sampled, and might lack rare paths, needs a second trial to compare its mean with.
    private bool IsOver()
    {
        if (Best is not Trial best)
            return _crossChecks && pilot.Time?.ShareUsed > ShareInDoubt && pilot.Time.Clock.Elapsed.TotalSeconds > 2 * LeastSecondsForOne;
        if (!_crossChecks)
            return _trials.Exists(IsAmple) || _trials.Count(trial => trial.IsTrusted && trial.Estimator.Sampler.Slowdown > 1) == 3;
        bool isSettled = best.IsTrusted && IsConfirmed(best);
        bool isSafe = isSettled || best.IsThorough || best.Estimator.HasNoRareBranch;
        return (isSettled && best.WeighedCost < GoodCost) || pilot.Time?.ShareUsed > (isSafe ? ShareForAll : ShareInDoubt);
    }

    private bool IsAmple(Trial trial) =>
        trial.IsExact || trial.Estimator.HasNoRareBranch
            ? trial.Cost < AmpleCost
            : trial.WeighedCost < AmpleCost && _trials.Count(other => other.IsTrusted) > 1;

    // A winner that is good enough still needs another family to confirm it.
    private bool CanChangeAnything(Candidate candidate) =>
        !_crossChecks || Best is not Trial best || best.Family != candidate.Family || !(best.WeighedCost < GoodCost);

    private void Enter(Candidate candidate)
    {
        using CancellationTokenSource slice = CancellationTokenSource.CreateLinkedTokenSource(pilot.Control.Cancellation);
        slice.CancelAfter(Allowance(Best is { IsTrusted: true } ? ShareForOne : 2 * ShareForOne));
        RunControl limits = pilot.Control with { Cancellation = slice.Token, LongestReplication = LongestReplication };
        try
        {
            PreparedEstimator estimator = candidate.Prepare(pilot.Under(limits));

            // What was prepared may keep the token, so that must never fire. The trial gets a time of its own.
            slice.CancelAfter(Timeout.InfiniteTimeSpan);
            slice.Token.ThrowIfCancellationRequested();
            using CancellationTokenSource timeUp = new(Allowance(ShareForOne / 2));
            Try(estimator, candidate.Family, limits with { Cancellation = pilot.Control.Cancellation, TimeUp = timeUp.Token });
        }
        catch (LimitException refusal)
        {
            _refusals.Add(refusal);
        }
        catch (OperationCanceledException) when (!pilot.Control.Cancellation.IsCancellationRequested)
        {
            // Its time is up, and it drops out.
        }
    }

    private static Totals TrialOfRuns(RunPlan plan, StreamKey key, double budget, RunControl limits)
    {
        bool isPilotRunEnough = plan.PilotRun?.Work >= budget;
        Totals totals = isPilotRunEnough ? new() : new PooledRuns(plan, key).Draw(drawn => drawn.Work / budget, limits);
        if (plan.PilotRun is not Block first || (totals.Summary.Hits > 0 && totals.Work > first.Work))
            return totals;
        return Totals.Of(first);
    }

    // A share of the time limit, but none of what the winner will need.
    private TimeSpan Allowance(double share)
    {
        if (!_crossChecks || pilot.Time is not { Seconds: < 1e6 } limit)
            return Timeout.InfiniteTimeSpan;
        double seconds = Math.Min(share, ShareInDoubt + 0.1 - limit.ShareUsed) * limit.Seconds;
        return TimeSpan.FromSeconds(Math.Max(seconds, _trials is [] ? LeastSecondsForOne : LeastSecondsForOne / 8));
    }

    private void Try(PreparedEstimator estimator, Family? family, RunControl limits)
    {
        Moments? exact = pilot.Exact.CheapMoments(estimator.Scheme);
        if (_crossChecks && family != Family.Crude && exact?.Variance > HopelessVariance * exact?.Mean.Pow(2))
            return;

        // One that beats the best so far needs only so much work to show it. On a large model, a poor estimator wanders where every
        // step is a new state.
        WideDouble toBeat = _trials.Select(trial => trial.WeighedCost).DefaultIfEmpty(WideDouble.Infinity).Min();
        double work = exact is null ? Math.Clamp(300 * toBeat.ToDouble(), _budget / (_crossChecks ? 10 : 100), _budget) : _budget / 100;
        bool mayWander = estimator.Sampler.Slowdown > (_crossChecks ? 10 : 1);
        double budget = estimator.Afforded(work) / (mayWander ? 10 : 1);
        StreamKey key = pilot.Key.For($"auto {estimator.Spec}");
        Totals totals = estimator.Runs is RunPlan plan
            ? TrialOfRuns(plan, key, budget / 4, limits)
            : Totals.Pilot(estimator.Sampler, key, (_crossChecks ? 100 : 10) * Trial.TrustedCount, budget, limits);
        if (totals.Summary.Count > 1)
            _trials.Add(new(estimator, family, totals, exact));
    }
}
