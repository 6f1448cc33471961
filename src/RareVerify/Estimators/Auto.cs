using RareVerify.Models;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators;

/// <summary>Gives each estimator that applies a pilot run, and picks the least relative variance times work.</summary>
internal sealed class Auto : IEstimator<Problem>
{
    private const double PilotBudget = 3e7;

    // With fewer replications carrying it, a pilot's variance says little: it may only have missed the rare values.
    private const double TrustedCount = 10;

    public static EstimatorDefinition Definition { get; } =
        EstimatorDefinition.For("auto", "picks the most efficient of the others by pilot runs", [], _ => new Auto());

    public PreparedEstimator Prepare(Problem problem, Pilot pilot)
    {
        Trial[] trials =
        [
            .. EstimatorRegistry
                .All.Where(definition => definition != Definition && definition.Applies(problem))
                .Select(definition => Try(definition.Bind(new(definition.Name), problem)(pilot), pilot)),
        ];
        Trial best = trials
            .OrderBy(trial => trial.Cost)
            .ThenByDescending(trial => (double)trial.Summary.Hits / trial.Summary.Count)
            .First();
        IEnumerable<string> scores = trials.Select(trial =>
            $"{trial.Estimator.Spec.Name} {(trial.Cost.IsFinite ? Figure.Rounded(trial.Cost, 2) : "too few hits to tell")}"
        );
        return best.Estimator with
        {
            Note = $"auto picked {best.Estimator.Spec.Name}; relative variance times work in the pilot runs: {string.Join(", ", scores)}",
        };
    }

    private static Trial Try(PreparedEstimator estimator, Pilot pilot)
    {
        Tally tally = Tally.Pilot(
            estimator.Sampler,
            pilot.Key.For($"auto {estimator.Spec}"),
            10 * TrustedCount,
            PilotBudget,
            pilot.Control
        );
        SampleSummary summary = tally.Summary;
        bool isTrusted = summary.EffectiveCount >= TrustedCount;
        return new(
            estimator,
            summary,
            isTrusted ? summary.Variance / summary.Mean.Pow(2) * tally.WorkPerReplication * estimator.CostOfWork : WideDouble.Infinity
        );
    }

    private sealed record Trial(PreparedEstimator Estimator, SampleSummary Summary, WideDouble Cost);
}
