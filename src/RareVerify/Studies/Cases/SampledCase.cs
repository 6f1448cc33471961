using RareVerify.Checks;
using RareVerify.Checks.Coverage;
using RareVerify.Checks.Independence;
using RareVerify.Checks.Tail;
using RareVerify.Estimators;
using RareVerify.Exact;
using RareVerify.Models;
using RareVerify.Models.Markov;
using RareVerify.Numerics;
using RareVerify.Sampling;
using RareVerify.Studies.Results;
using RareVerify.Studies.Sources;

namespace RareVerify.Studies.Cases;

/// <summary>Draws a case's sample from any source, and puts it before the checks.</summary>
/// <param name="context">The case.</param>
/// <param name="scheme">How the source samples, or claims to, if that is known.</param>
internal sealed class SampledCase(CaseContext context, SamplingScheme? scheme)
{
    private readonly Moments? _exactMoments = context.Reference.MomentsOf(scheme)?.Moments;
    private readonly IReadOnlyList<ICheck> _checks =
        context.Case is { Checks: IReadOnlyList<ICheck> named, NoWorseThan: not null }
            ? [.. named.Union(CheckRegistry.All.OfType<OrderingCheck>())]
            : context.Case.Checks ?? CheckRegistry.All;

    // Null unless the estimates of a whole distribution are to be judged.
    private IFailureTimeLaw? ExactLaw => scheme is TimeLawScheme && Makes<AccuracyCheck>() ? context.Reference.FailureTime : null;

    private WideDouble[] JudgedTimes =>
        ExactLaw is IFailureTimeLaw law ? [.. AccuracyCheck.Times.Select(multiple => multiple * law.Mean)] : [];

    public AssessedCase Assess(SampleSource source)
    {
        source = source.WithRunsFor(context.Case.Replications, JudgedTimes);
        DrawnSample drawn = source.Draw(Size(source), context.Control);
        Evidence evidence = Gather(source, drawn);

        bool isAskedByName = context.Case.Checks is not null;
        IEnumerable<Assessment> assessments = _checks
            .Where(check => isAskedByName || check.IsRelevant(evidence))
            .Select(check => check.Assess(evidence, context.Significance))
            .Select(assessment => assessment with { IfRetained = assessment.IfRetained.InCycles(source.CyclesPerRun) });
        return new(Describe(source, drawn, evidence), [.. assessments]);
    }

    private bool Makes<TCheck>() => _checks.OfType<TCheck>().Any();

    private long? Size(SampleSource source) =>
        context.Case.Replications is long replications
            ? Math.Max(2, replications / source.CyclesPerRun)
            : source.Plan(new(context.Exact, _exactMoments, context.Significance, context.Case.Tolerance), context.Control);

    private Evidence Gather(SampleSource source, DrawnSample drawn) =>
        new(drawn.Sample, context.Exact, _exactMoments)
        {
            Rounding = context.Reference.Exact.Rounding,
            Tolerance = context.Case.Tolerance,
            SimilarVariance = new(() => source.SimilarVariance(similar => context.Reference.MomentsOf(similar)?.Moments)),
            Comparisons = Makes<OrderingCheck>() ? context.Reference.Comparisons(scheme) : [],
            Rival = context.Case.NoWorseThan is Method rival ? VarianceOf(rival) : null,
            IsIndicator = scheme is IndicatorScheme,
            IsBiasedByDesign = context.Case.Checks is null && scheme is TimeLawScheme { Approximation: not Approximation.None },
            Accuracy = Accuracy(drawn.Sample),
            Redraws = Makes<IndependenceCheck>() ? source.Redraw(drawn, context.Control) : null,
            LateRepeat = drawn.LateRepeat,
            CanGrow = source.CanGrow,
        };

    // Exact where that is known, and else from a sample of the size that a check of its own would have.
    private RivalVariance VarianceOf(Method rival)
    {
        SampleSource source = context.Open(rival);
        if (context.Reference.MomentsOf(source.Scheme) is ScoreMoments exact)
            return new($"{rival}", exact.Moments.Variance, null);
        long? count = source.Plan(new(context.Exact, null, context.Significance, null), context.Control);
        Sample sample = source.Draw(count, context.Control).Sample;
        return sample.Runs.Count == 0
            ? new($"{rival}", sample.Summary.Variance, sample.Summary)
            : throw new InputException(
                $"{rival} gives whole runs, whose variance depends on their length; compare with an estimator of single replications"
            );
    }

    private AccuracyPoint[]? Accuracy(Sample sample)
    {
        if (ExactLaw is not IFailureTimeLaw law || scheme is not TimeLawScheme fitted)
            return null;
        WideDouble[] Estimates(int index) => [.. sample.Runs.Select(run => run.Distribution![index])];
        return
        [
            .. JudgedTimes.Select(
                (time, index) => AccuracyPoint.Of(time, law.Below(time), law.LimitOf(fitted.Approximation, time), Estimates(index))
            ),
        ];
    }

    private CaseResult Describe(SampleSource source, DrawnSample drawn, Evidence evidence)
    {
        CaseResult result = context.Describe(source, drawn.Requested * source.CyclesPerRun);
        bool judgesCoverage = (Makes<CoverageCheck>() || Makes<SchrubenCheck>()) && evidence.Runs.Obstacle("") is null;
        return result with
        {
            Notes = [.. result.Notes, .. drawn.Notes],
            Sample = evidence.Summary,
            Running = RunningEstimate.Along(drawn.Sample),
            ExactVariance = _exactMoments?.Variance,
            SamplingSeconds = drawn.Seconds,
            Work = drawn.Work ?? 0,
            Gain = Gain(source, drawn),
            Accuracy = evidence.Accuracy,
            Coverage = judgesCoverage ? new(evidence.Runs.Length, evidence.Runs.Tolerance, evidence.Runs.CoveringConfidences) : null,
            Tail = Makes<TailCheck>() ? evidence.Tail : null,
            Curves = LevelCurves(drawn.Sample.Totals),
        };
    }

    private CrudeGain? Gain(SampleSource source, DrawnSample drawn)
    {
        // A whole run stands for an unknown number of replications, and so cannot be set against one of crude sampling.
        if (drawn.Sample.Runs.Count > 0)
            return null;
        SampleSummary sample = drawn.Sample.Summary;
        CrudeGain? gain = CrudeGain.Of(context.Model, context.Exact, sample, _exactMoments?.Variance);
        return context.Options.TimesCrude && drawn.Seconds is double seconds
            ? gain?.AtSpeed(source.SpeedOverCrude(sample.Count, seconds, context.Control))
            : gain;
    }

    private Curve[] LevelCurves(Totals totals)
    {
        if (totals.Tail is not { Length: > 0 } estimated)
            return [];
        IEnumerable<CurvePoint> points = context
            .Reference.LevelShares(estimated.Length)
            .Select(exact => new CurvePoint(exact.Level, estimated[exact.Level - 1].Share, exact.Share));
        return !points.Any() ? [] : [new("level n", "long-run P(level ≥ n)", [.. points])];
    }
}
