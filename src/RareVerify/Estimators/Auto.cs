using RareVerify.Models;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators;

/// <summary>
/// Gives each estimator that applies a pilot run, and picks the least relative variance times work. It takes the exact
/// variance where that is cheap, since a pilot that has missed the rare paths shows a small one.
/// </summary>
internal sealed class Auto : IEstimator<Problem>
{
    private const double PilotBudget = 2e7;

    // With fewer replications carrying it, a pilot's variance says little: it may only have missed the rare values.
    private const double TrustedCount = 10;

    // Relative variance times work at which a standard error of 1% takes a hundredth of a second.
    private const double AmpleCost = 100;

    // How many times better a sampled variance must look to win against an exact one.
    private const double SampledVariancePenalty = 10;

    public static EstimatorDefinition Definition { get; } =
        EstimatorDefinition.For("auto", "picks the most efficient of the others by pilot runs", [], _ => new Auto()) with
        {
            IsCandidate = _ => false,
        };

    public PreparedEstimator Prepare(Problem problem, Pilot pilot)
    {
        Func<Pilot, PreparedEstimator> WithDefaults(EstimatorDefinition definition) => definition.Bind(new(definition.Name), problem);

        EstimatorDefinition[] serving = [.. pilot.BuiltIn.Serving(problem)];
        return serving.FirstOrDefault(definition => definition.IsPreferred(problem)) is EstimatorDefinition preferred
            ? WithDefaults(preferred)(pilot)
            : Among([.. serving.Where(definition => definition.IsCandidate(problem)).Select(WithDefaults)], pilot);
    }

    /// <summary>The best of these, which are tried in turn.</summary>
    public static PreparedEstimator Among(IReadOnlyList<Func<Pilot, PreparedEstimator>> candidates, Pilot pilot)
    {
        List<Trial> trials = [];
        LimitException? refusal = null;
        foreach (Func<Pilot, PreparedEstimator> prepare in candidates)
        {
            try
            {
                // One that beats the best so far needs only so much work to show it.
                WideDouble toBeat = trials.Select(trial => trial.WeighedCost).DefaultIfEmpty(WideDouble.Infinity).Min();
                trials.Add(Try(prepare(pilot), Math.Clamp(300 * toBeat.ToDouble(), PilotBudget / 100, PilotBudget), pilot));
            }
            catch (LimitException error)
            {
                refusal ??= error;
            }
            if (IsEnough(trials))
                break;
        }

        // Missed paths also show as a mean that falls short of another estimator's.
        WideDouble floor = trials
            .Where(trial => trial.IsTrusted)
            .Select(trial => trial.Summary.Mean - (4 * trial.Summary.StandardError))
            .DefaultIfEmpty()
            .Max();
        bool FallsShort(Trial trial) => !trial.IsExact && trial.Summary.Mean + (4 * trial.Summary.StandardError) < floor;
        WideDouble Rank(Trial trial) => FallsShort(trial) ? WideDouble.Infinity : trial.WeighedCost;
        Trial best = trials
            .OrderBy(Rank)
            .ThenBy(trial => trial.IsExact)
            .ThenByDescending(trial => (double)trial.Summary.Hits / trial.Summary.Count)
            .FirstOrDefault()
            ?? throw refusal ?? new("auto has no estimator to try here; name one with --estimator");
        string note = $"auto picked {best.Estimator.Spec.Name}; relative variance times work: {string.Join(", ", trials.OrderBy(Rank))}";
        return best.Estimator with { Note = best.Estimator.Note is null ? note : $"{note}; {best.Estimator.Note}" };
    }

    // More pilot runs cannot pay where 1% is a moment away, or where each is slow and several can be compared already. A variance
    // that is only sampled, and might lack rare paths, needs a second trial to compare its mean with.
    private static bool IsEnough(List<Trial> trials) =>
        trials.Exists(trial =>
            trial.IsExact || trial.Estimator.HasNoRareBranch
                ? trial.Cost < AmpleCost
                : trial.WeighedCost < AmpleCost && trials.Count(other => other.IsTrusted) > 1
        )
        || trials.Count(trial => trial.IsTrusted && trial.Estimator.Sampler.Slowdown > 1) == 3;

    private static Trial Try(PreparedEstimator estimator, double work, Pilot pilot)
    {
        Moments? exact = pilot.Exact.CheapMoments(estimator.Scheme);
        // On a large chain, a poor estimator wanders where every step is a new state.
        double budget = estimator.Afforded(exact is null ? work : PilotBudget / 100) / (estimator.Sampler.Slowdown > 1 ? 10 : 1);
        Totals totals = Totals.Pilot(estimator.Sampler, pilot.Key.For($"auto {estimator.Spec}"), 10 * TrustedCount, budget, pilot.Control);
        Trial trial = new(estimator, totals.Summary, exact is not null, WideDouble.Infinity);
        Moments moments = exact ?? totals.Summary.Moments;
        return exact is null && !trial.IsTrusted
            ? trial
            : trial with
            {
                Cost = moments.Variance.IsZero
                    ? 0
                    : moments.Variance / moments.Mean.Pow(2) * totals.WorkPerReplication * estimator.CostOfWork,
            };
    }

    private sealed record Trial(PreparedEstimator Estimator, SampleSummary Summary, bool IsExact, WideDouble Cost)
    {
        public WideDouble WeighedCost => IsExact ? Cost : SampledVariancePenalty * Cost;

        public bool IsTrusted =>
            Summary.EffectiveCount >= TrustedCount
            || (Estimator.HasNoRareBranch && Summary.Count >= 10_000 && Summary.Variance <= 1e-20 * Summary.Mean.Pow(2));

        public override string ToString() =>
            $"{Estimator.Spec.Name} {(IsExact ? Figure.Rounded(Cost, 2) : IsTrusted ? $"{Figure.Rounded(Cost, 2)} (sampled)" : "unknown")}";
    }
}
