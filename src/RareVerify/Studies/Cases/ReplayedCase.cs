using RareVerify.Checks;
using RareVerify.Models;
using RareVerify.Numerics;
using RareVerify.Sampling.Exhaustive;
using RareVerify.Studies.Results;
using RareVerify.Studies.Sources;

namespace RareVerify.Studies.Cases;

/// <summary>Follows an estimator down every branch of its choices, in place of sampling it.</summary>
internal static class ReplayedCase
{
    public static AssessedCase Assess(CaseContext context, SampleSource source, SamplingScheme? scheme)
    {
        Exploration replay = source.Replay(context.Case.Replications ?? Explorer.DefaultBranches, context.Control);
        Moments? moments = context.Reference.MomentsOf(scheme)?.Moments;
        Finding[] findings =
        [
            ReplayFindings.Bias(replay, context.Reference.Exact, context.Case.Tolerance),
            ReplayFindings.Variance(replay, moments),
        ];
        Assessment Of(string check) =>
            findings.FirstOrDefault(finding => finding.Check == check) is Finding finding
                ? Assessment.Proved(finding)
                : Assessment.Skipped(check, "A replay draws no sample.");

        IEnumerable<string> checks = context.Case.Checks?.Select(check => check.Name) ?? findings.Select(finding => finding.Check);
        CaseResult result = context.Describe(source, context.Case.Replications) with
        {
            Exploration = replay,
            ExactVariance = replay.ProbabilityLeft.IsZero ? replay.Variance : moments?.Variance,
        };
        return new(result, [.. checks.Select(Of)]);
    }
}
