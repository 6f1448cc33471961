using System.Diagnostics;
using RareVerify.Checks;
using RareVerify.Checks.Independence;
using RareVerify.Checks.Robustness;
using RareVerify.Estimators;
using RareVerify.Estimators.Outside;
using RareVerify.Exact;
using RareVerify.Models;
using RareVerify.Models.Markov;
using RareVerify.Numerics;
using RareVerify.Sampling;
using RareVerify.Sampling.Exhaustive;

namespace RareVerify.Studies.Cases;

/// <summary>Takes one case from its estimator's pilot runs to its checks' assessments.</summary>
/// <param name="next">The case.</param>
/// <param name="model">Its model.</param>
/// <param name="reference">What is exact about that.</param>
/// <param name="options">The run's seed and limits.</param>
/// <param name="level">The strictest threshold that the run may apply.</param>
/// <param name="control">Threads, cancellation and progress.</param>
internal sealed class CaseRunner(Case next, Model model, Reference reference, RunOptions options, double level, RunControl control)
{
    /// <summary>The name of the finding that an estimator gets when it breaks down.</summary>
    public const string RunCheck = "run";

    private WideDouble Exact => reference.Exact.Value;

    private WideDouble Rounding => (model.Problem as StatedValue)?.Rounding ?? 0;

    private IReadOnlyList<ICheck> Asked => next.Checks ?? CheckRegistry.All;

    public AssessedCase Run()
    {
        control.Stage?.Invoke(next.Name);
        if (!Exact.IsFinite)
            throw new LimitException("the exact value is infinite, and no sample can be judged against that");

        Stopwatch clock = Stopwatch.StartNew();
        AssessedCase done;
        try
        {
            SamplingScheme? claimed = next.Estimator.Implemented is Method method ? Claimed(method) : null;
            done = next.Estimator switch
            {
                _ when next.IsOnlyRobustness => new(Describe(next), []),
                Method own when next.IsExhaustive => Replay(Experiment.Prepare(reference, own, options.Seed, control), claimed),
                Method own => Draw(Experiment.Prepare(reference, own, options.Seed, control), claimed),
                _ => Receive(claimed),
            };
            if (
                next.Robustness is RobustnessCheck check
                && new RobustnessRunner(next, check, model, options, control).Run() is RobustnessResult found
            )
            {
                done = new(
                    done.Result with
                    {
                        Robustness = found,
                    },
                    [.. done.Assessments, .. check.Findings(found).Select(Assessment.Proved)]
                );
            }
        }
        catch (EstimatorFault fault)
        {
            Finding finding = new(
                RunCheck,
                Verdict.Fail,
                $"The estimator broke down: {fault.Cause}",
                "Mend that first; no other check could be made."
            );
            done = new(Describe(next), [Assessment.Proved(finding)]);
        }

        return done with
        {
            Result = done.Result with { Seconds = clock.Elapsed.TotalSeconds },
            Expected = next.Expected,
        };
    }

    private static Curve[] TailCurve(Tally tally, Reference reference) =>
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

    private SamplingScheme Claimed(Method method) =>
        Experiment.Prepare(reference, method, options.Seed, control).Estimator.Scheme is SamplingScheme scheme
        && reference.MomentsOf(scheme) is not null
            ? scheme
            : throw new LimitException($"the exact moments of {method} are not known on this model, so nothing can be held to them");

    private AssessedCase Draw(Experiment experiment, SamplingScheme? claimed)
    {
        SamplingScheme? scheme = claimed ?? experiment.Estimator.Scheme;
        Moments? moments = reference.MomentsOf(scheme)?.Moments;
        WideDouble[] times =
            scheme is TimeLawScheme && Asked.OfType<AccuracyCheck>().Any()
                ? [.. AccuracyCheck.Times.Select(multiple => multiple * reference.FailureTime.Mean)]
                : [];
        if (experiment.Estimator.Runs is RunPlan plan)
            experiment = experiment.WithRuns(plan, ReplicationPlanner.CyclesInRun(plan, next.Replications), times);

        // Where a run has cycles, the user counts those.
        (PreparedEstimator estimator, long cycles) = (experiment.Estimator, experiment.Estimator.Runs?.Cycles ?? 1);
        long count = Math.Max(2, next.Replications / cycles ?? ReplicationPlanner.Plan(experiment, Exact, moments, level, control));
        Stopwatch clock = Stopwatch.StartNew();
        Sample sample = Sample.Draw(estimator.Sampler, experiment.Streams, count, control);
        CaseResult result = Describe(experiment, count * cycles, estimator.Remark?.Invoke(sample.Tally)) with
        {
            SamplingSeconds = clock.Elapsed.TotalSeconds,
            Work = sample.Tally.Work,
            Curves = TailCurve(sample.Tally, reference),
            Accuracy = scheme is TimeLawScheme law && times is not [] ? Accuracy(sample, law.Approximation, times) : null,
        };
        AssessedCase done = Assess(
            result,
            new(sample, Exact, moments)
            {
                IsIndicator = scheme is IndicatorScheme,
                Rounding = Rounding,
                Replays = Asked.OfType<IndependenceCheck>().Any()
                    ? Replays.Of(sample, estimator.Sampler, experiment.Streams, control)
                    : null,
                RoughVariance = new(() => experiment.LookalikeVariance(like => reference.MomentsOf(like)?.Moments)),
                Comparisons = Asked.OfType<OrderingCheck>().Any() ? reference.Comparisons(scheme) : [],
                Accuracy = result.Accuracy,
                IsBiasedByDesign = next.Checks is null && scheme is TimeLawScheme { Approximation: not Approximation.None },
            }
        );
        if (options.TimesCrude)
        {
            done = done with
            {
                Result = done.Result with
                {
                    Gain = done.Result.Gain?.Timing(model.Problem, experiment, count, result.SamplingSeconds.Value, control),
                },
            };
        }

        return cycles == 1
            ? done
            : done with
            {
                Assessments =
                [
                    .. done.Assessments.Select(assessment => assessment with { IfRetained = assessment.IfRetained.InCycles(cycles) }),
                ],
            };
    }

    private AccuracyPoint[] Accuracy(Sample sample, Approximation approximation, WideDouble[] times) =>
        [
            .. times.Select(
                (time, index) =>
                    AccuracyPoint.Of(
                        time,
                        reference.FailureTime.Below(time),
                        reference.Limits.At(approximation, time),
                        [.. sample.Curves.Select(curve => curve[index])]
                    )
            ),
        ];

    private AssessedCase Receive(SamplingScheme? claimed)
    {
        Moments? moments = reference.MomentsOf(claimed)?.Moments;
        Received received = next.Estimator is ExternalProgram program
            ? new ProgramSource(program, model, options.Seed, control).Draw(
                next.Replications,
                Exact,
                level,
                Asked.OfType<IndependenceCheck>().Any()
            )
            : Received.FromFile((SampleFile)next.Estimator, next.Replications, control);
        return Assess(
            Describe(next with { Replications = received.IsFixed ? next.Replications : received.Sample.Summary.Count }) with
            {
                SamplingSeconds = received.Seconds,
                IsTuned = false,
                Notes = [.. Describe(next).Notes, .. received.Notes],
            },
            new(received.Sample, Exact, moments)
            {
                IsIndicator = claimed is IndicatorScheme,
                Rounding = Rounding,
                IsFixed = received.IsFixed,
                Replays = received.Replays,
                LateRepeat = received.LateRepeat,
            }
        );
    }

    private AssessedCase Replay(Experiment experiment, SamplingScheme? claimed)
    {
        Exploration replay = Explorer.Explore(experiment.Estimator.Sampler, next.Replications ?? Explorer.DefaultBranches, control);
        Moments? moments = reference.MomentsOf(claimed ?? experiment.Estimator.Scheme)?.Moments;
        Finding[] findings = [ReplayFindings.Bias(replay, Exact, Rounding), ReplayFindings.Variance(replay, moments)];
        return new(
            Describe(experiment, next.Replications, null) with
            {
                Exploration = replay,
                ExactVariance = replay.ProbabilityLeft.IsZero ? replay.Variance : moments?.Variance,
            },
            [
                .. (next.Checks?.Select(check => check.Name) ?? findings.Select(finding => finding.Check)).Select(name =>
                    findings.FirstOrDefault(finding => finding.Check == name) is Finding finding
                        ? Assessment.Proved(finding)
                        : Assessment.Skipped(name, "A replay draws no sample.")
                ),
            ]
        );
    }

    private AssessedCase Assess(CaseResult result, Evidence evidence)
    {
        bool judgesCoverage = Asked.Any(check => check is CoverageCheck or SchrubenCheck) && evidence.Runs.Obstacle("") is null;
        return new(
            result with
            {
                Sample = evidence.Summary,
                ExactVariance = evidence.ExactMoments?.Variance,
                Gain = CrudeGain.Of(model.Problem, Exact, evidence.Summary, evidence.ExactMoments?.Variance),
                Coverage = judgesCoverage ? new(evidence.Runs.Length, evidence.Runs.Tolerance, evidence.Runs.CoveringLevels) : null,
            },
            [.. Asked.Where(check => next.Checks is not null || check.IsRelevant(evidence)).Select(check => check.Assess(evidence, level))]
        );
    }

    private CaseResult Describe(Experiment experiment, long? replications, string? remark)
    {
        CaseResult result = Describe(
            next with
            {
                Estimator = ((Method)next.Estimator).With(experiment.Estimator.Spec),
                Replications = replications,
            }
        );
        return result with
        {
            Notes = [.. result.Notes, .. new[] { experiment.Estimator.Note, remark }.OfType<string>()],
            IsTuned = experiment.IsTuned,
        };
    }

    // The result before any evidence, for the case with its choices filled in.
    private CaseResult Describe(Case filled) =>
        new()
        {
            Name = next.Name,
            Subject = next.Model.Subject,
            Description = model.Description,
            ModelHash = model.Problem.Hash,
            Constants = model.Constants,
            RequestedEstimator = next.Estimator.ToString(),
            Estimator = filled.Estimator.ToString(),
            Command = RepeatCommand.For(filled, options),
            Notes = model.Reconstruction is null ? [] : [model.Reconstruction],
            Exact = Exact,
            ExactMethod = reference.Exact.Method,
        };
}
