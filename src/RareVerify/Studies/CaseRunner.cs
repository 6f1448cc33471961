using System.Diagnostics;
using RareVerify.Checks;
using RareVerify.Estimators;
using RareVerify.Exact;
using RareVerify.Models;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Studies;

/// <summary>A case that has been sampled and assessed, and waits for the run's threshold.</summary>
internal sealed record AssessedCase(Case Case, CaseResult Result, IReadOnlyList<Assessment> Assessments)
{
    public CaseResult Judge(double threshold) =>
        Result with
        {
            Findings = [.. Assessments.Select(assessment => AsExpected(assessment.Judge(threshold)))],
        };

    // A known weakness passes when it shows. If it does not, it is a failure only where the check had the evidence.
    private Finding AsExpected(Finding finding) =>
        !Case.Expected.TryGetValue(finding.Check, out Verdict expected) ? finding
        : finding.Verdict == expected
            ? finding with
            {
                Verdict = Verdict.Pass,
                Message = $"Known weakness, {expected.Word()} as expected. {finding.Message}",
                Advice = null,
                IsKnownWeakness = true,
            }
        : finding with
        {
            Verdict = finding.Verdict is Verdict.Pass or Verdict.Fail ? Verdict.Fail : Verdict.Inconclusive,
            Message = $"Expected {expected.Word()}, but got {finding.Verdict.Word()}. {finding.Message}",
            Advice = finding.Advice ?? "If the weakness is gone, take it out of the suite's expect.",
        };
}

/// <summary>Takes one case from its estimator's pilot runs to its checks' assessments.</summary>
internal static class CaseRunner
{
    public static AssessedCase Run(Case next, LoadedModel model, Reference reference, RunOptions options, double level, RunControl control)
    {
        control.Stage?.Invoke(next.Name);
        Stopwatch clock = Stopwatch.StartNew();
        Experiment experiment = Experiment.Prepare(reference, next.Estimator, options.Seed, control);
        (PreparedEstimator estimator, ExactValue exact) = (experiment.Estimator, reference.Exact);
        if (!exact.Value.IsFinite)
            throw new LimitException("the exact value is infinite, and no sample can be judged against that");
        Moments? moments = reference.MomentsOf(estimator.Scheme)?.Moments;
        long replications = next.Replications ?? ReplicationPlanner.Plan(experiment, exact.Value, moments, level, control);
        Sample sample = Sample.Draw(estimator.Sampler, experiment.Streams, replications, control);
        IReadOnlyList<ICheck> asked = next.Checks ?? CheckRegistry.All;
        Evidence evidence = new(sample, exact.Value, moments)
        {
            IsIndicator = estimator.Scheme is IndicatorScheme,
            Replays = Replays.Of(sample, estimator.Sampler, experiment.Streams, control),
            RoughVariance = new(() => experiment.LookalikeVariance(scheme => reference.MomentsOf(scheme)?.Moments)),
            Comparisons = asked.OfType<OrderingCheck>().Any() ? reference.Comparisons(estimator.Scheme) : [],
        };
        Assessment[] assessments =
        [
            .. asked.Where(check => next.Checks is not null || check.IsRelevant(evidence)).Select(check => check.Assess(evidence, level)),
        ];
        bool judgesCoverage = asked.Any(check => check is CoverageCheck or SchrubenCheck) && evidence.Runs.Obstacle("") is null;
        CaseResult result = new()
        {
            Name = next.Name,
            Subject = next.Model.Subject,
            Description = model.Description,
            ModelHash = model.Problem.Hash,
            Constants = model.Constants,
            RequestedEstimator = next.Estimator.ToString(),
            Estimator = estimator.Spec.ToString(),
            Command = RepeatCommand.For(next with { Estimator = estimator.Spec, Replications = replications }, options),
            Notes = [.. new[] { model.Reconstruction, estimator.Note, estimator.Remark?.Invoke(sample.Tally) }.OfType<string>()],
            Exact = exact.Value,
            ExactMethod = exact.Method,
            ExactVariance = moments?.Variance,
            Sample = evidence.Summary,
            Work = sample.Tally.Work,
            Curves = [.. TailCurve(sample.Tally, reference)],
            Seconds = clock.Elapsed.TotalSeconds,
            Coverage = judgesCoverage ? new(evidence.Runs.Length, evidence.Runs.Tolerance, evidence.Runs.CoveringLevels) : null,
            Findings = [],
        };
        return new(next, result, assessments);
    }

    private static IEnumerable<Curve> TailCurve(Tally tally, Reference reference) =>
        tally.Tail is { Length: > 0 } tail
            ?
            [
                new(
                    "level n",
                    "long-run P(level ≥ n)",
                    [.. reference.Tail(tail.Length).Select(exact => new CurvePoint(exact.Level, tail[exact.Level - 1].Share, exact.Share))]
                ),
            ]
            : [];
}
