using RareVerify.Checks;
using RareVerify.Checks.Robustness;
using RareVerify.Exact;
using RareVerify.Models;
using RareVerify.Numerics;
using RareVerify.Sampling;
using RareVerify.Studies.Sources;

namespace RareVerify.Studies.Cases.Robustness;

/// <summary>An estimator's moments, work and coverage along a sequence of rarities.</summary>
/// <param name="context">The case.</param>
/// <param name="stages">From the mildest to the rarest.</param>
internal sealed class RaritySweep(CaseContext context, IReadOnlyList<RarityStage> stages)
{
    // In units of work at each value: to judge by, to plot coverage, and to measure the work.
    private const double SampleBudget = 2e8;
    private const double CoverageBudget = 2e7;
    private const double WorkBudget = CoverageBudget / 10;
    private const long ReplicationsWithoutWork = 200_000;
    private const int CoverageRunCount = 200;
    private const int LongestCoverageRun = 1000;

    // One for each stage; null where none could be afforded.
    private DrawnSample?[] _samples = [];

    public bool HasExactMoments => stages.All(stage => stage.Score is not null);

    public bool IsTuned => stages.Any(stage => stage.Source.IsTuned);

    /// <summary>Whether every replication is 0 or 1, by the estimator's description or by the samples drawn.</summary>
    public bool IsIndicator => stages.All(stage => stage.Source.Scheme is IndicatorScheme) || DrewHitsAndMisses;

    private bool DrewHitsAndMisses =>
        _samples.All(drawn => drawn?.Sample.Summary.IsZeroOne == true)
        && _samples.Any(drawn => drawn!.Sample.Summary.Hits >= MomentTrust.TrustedCount);

    /// <summary>A point for each stage that has exact moments. Samples serve only to show coverage.</summary>
    public RarityPoint[] Compute()
    {
        _samples = [.. stages.Select(stage => LimitException.OrNull(() => DrawForCoverage(stage)))];
        return [.. stages.SelectMany((stage, index) => stage.Score is ScoreMoments score ? new[] { Point(index, score.Moments) } : [])];
    }

    public RarityPoint[] Sample()
    {
        _samples = [.. stages.Select((stage, index) => stage.Source.Draw(SampleSize(stage), context.Control.Part(index, stages.Count)))];

        // Hits and misses have the moments of their exact mean, whether or not any hit was drawn.
        bool IsBinomial(RarityStage stage, DrawnSample? drawn) =>
            ConfidenceInterval.BinomialTwoSided(drawn!.Sample.Summary, stage.Exact) > 1e-6;
        bool areHits = DrewHitsAndMisses && stages.Zip(_samples, IsBinomial).All(fits => fits);
        return [.. stages.Select((stage, index) => Point(index, areHits ? Moments.OfIndicator(stage.Exact) : null))];
    }

    private RarityPoint Point(int index, Moments? moments)
    {
        RarityStage stage = stages[index];
        DrawnSample? drawn = _samples[index];
        string estimator = stage.Source.Filled.ToString();
        RarityPoint point = moments is Moments known
            ? RarityPoint.FromMoments(stage.Value, estimator, stage.Exact, known)
            : RarityPoint.FromSample(stage.Value, estimator, stage.Exact, drawn!.Sample);

        double? sampledWork = (double?)drawn?.Work / drawn?.Sample.Summary.Count;
        return point with
        {
            Work = stage.Score?.Transitions ?? sampledWork ?? stage.Source.MeasureWork(WorkBudget, context.Control),
            Coverage = drawn is null ? null : Coverage(drawn.Sample, stage.Exact),
        };
    }

    // Runs have one length at every stage, so that the shares can be compared.
    private CoverageShare? Coverage(Sample sample, WideDouble exact)
    {
        int runLength = Math.Min(
            LongestCoverageRun,
            _samples.OfType<DrawnSample>().Min(drawn => drawn.Sample.Head.Count) / CoverageRunCount
        );
        if (runLength < 10 || sample.Runs.Count > 0)
            return null;
        bool Covers(SampleSummary run) => (run.Mean - exact).Abs() <= (1.96 * run.StandardError) + (ExactValue.Accuracy * exact);
        IEnumerable<WideDouble[]> runs = sample.Head.Chunk(runLength).Where(run => run.Length == runLength);
        return new(runs.Average(run => Covers(SampleSummary.Of(run)) ? 1.0 : 0), runLength);
    }

    private long SampleSize(RarityStage stage)
    {
        if (context.Case.Replications is long given)
            return given;
        if (stage.Source.UsualRuns is long usual)
            return usual;
        return stage.Source.MeasureWork(WorkBudget, context.Control) is double work
            ? (long)Math.Clamp(stage.Source.Afforded(SampleBudget) / work, 300, 2e6)
            : ReplicationsWithoutWork;
    }

    private DrawnSample? DrawForCoverage(RarityStage stage)
    {
        if ((stage.Score?.Transitions ?? stage.Source.MeasureWork(WorkBudget, context.Control)) is not WideDouble work)
            return null;
        WideDouble affordable = stage.Source.Afforded(CoverageBudget) / work;
        long count = (long)WideDouble.Min(CoverageRunCount * LongestCoverageRun, affordable).ToDouble();
        return count < 10 * CoverageRunCount ? null : stage.Source.Draw(count, context.Control.Quiet());
    }
}
