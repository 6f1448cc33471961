using RareVerify.Checks;
using RareVerify.Estimators;
using RareVerify.Exact;
using RareVerify.Models;
using RareVerify.Numerics;
using RareVerify.Studies;
using RareVerify.Studies.Cases;
using RareVerify.Studies.Estimates;
using RareVerify.Studies.Results;
using RareVerify.Studies.Sources;
using RareVerify.Tests.Models;

namespace RareVerify.Tests.Estimators;

/// <summary>Runs estimators as the tool does, at seed 1.</summary>
internal static class Trials
{
    /// <summary>At this level, the few thousand findings of all these tests hold a false alarm for one seed in some hundreds.</summary>
    public const double Significance = 1e-6;

    public static MethodSource Prepare(Problem problem, string estimator) =>
        MethodSource.Prepare(problem.Reference(), (Method)Estimator.BuiltIn(estimator), 1, new());

    public static SampleSummary Draw(Problem problem, string estimator, long replications) =>
        Stopping.WithReplications(Prepare(problem, estimator), replications, new()).Summary;

    public static ScoreMoments? ExactMoments(Problem problem, string estimator) =>
        problem.Reference().MomentsOf(Prepare(problem, estimator).Prepared.Scheme);

    /// <summary>For a test that looks into the findings. With all checks, unless some are named.</summary>
    public static CaseResult Judge(Problem problem, string estimator, long replications, params string[] checks)
    {
        var model = Model.Of(problem);
        Case next = new(model.Request, Estimator.BuiltIn(estimator))
        {
            Replications = replications,
            Checks = checks is [] ? null : [.. checks.Select(CheckRegistry.Named)],
        };
        var tests = (next.Checks ?? CheckRegistry.All).Count(check => check.SharesAlpha);
        var options = RunOptions.Default with { Alpha = Significance * tests };
        return Verification.Check(next, model, options, new()).Run.Cases[0];
    }

    public static CaseResult Replay(Problem problem, Estimator estimator, long? branches = null) =>
        Verification.Check(estimator, Model.Of(problem), new() { Exhaustive = true, Replications = branches }).Run.Cases[0];

    /// <summary>Asserts a pass. NUnit would report an inconclusive test and go on, and here that is a failure.</summary>
    public static void AssertPasses(object estimator, EstimatorConstraint constraint) =>
        Assert.That(() => Assert.That(estimator, constraint), Throws.Nothing);
}
