using RareVerify.Checks;
using RareVerify.Estimators;
using RareVerify.Exact;
using RareVerify.Models;
using RareVerify.Numerics;
using RareVerify.Studies;

namespace RareVerify.Tests.Estimators;

/// <summary>Runs estimators as the tool does, at seed 1.</summary>
internal static class Trials
{
    /// <summary>At this level, the few thousand findings of all these tests hold a false alarm for one seed in some hundreds.</summary>
    public const double Level = 1e-6;

    public static Experiment Prepare(Problem problem, string estimator) =>
        Experiment.Prepare(problem, EstimatorSpec.Parse(estimator), 1, new());

    public static SampleSummary Draw(Problem problem, string estimator, long replications) =>
        Estimation.WithReplications(Prepare(problem, estimator), replications, new()).Summary;

    public static ScoreMoments? ExactMoments(Problem problem, string estimator) =>
        new Reference(problem, new(), new()).MomentsOf(Prepare(problem, estimator).Estimator.Scheme);

    /// <summary>With all checks, unless some are named.</summary>
    public static CaseResult Judge(Problem problem, string estimator, long replications, params string[] checks)
    {
        Case next = new(new("test"), EstimatorSpec.Parse(estimator))
        {
            Replications = replications,
            Checks = checks is [] ? null : [.. checks.Select(CheckRegistry.Named)],
        };
        LoadedModel model = new(next.Model, problem, new Dictionary<string, string>(), [], null);
        return CaseRunner.Run(next, model, new(problem, new(), new()), RunOptions.Default, Level, new() { Threads = 1 }).Judge(Level);
    }
}
