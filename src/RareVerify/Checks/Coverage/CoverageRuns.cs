using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Checks.Coverage;

/// <summary>
/// The sample cut into equal runs, each with an interval of its own: the common ground of the coverage and Schruben
/// checks. Runs are made long enough that a sound estimator's intervals stay within <see cref="Tolerance"/>.
/// </summary>
internal sealed class CoverageRuns
{
    public const int FewestRuns = 50;

    private const int MostRuns = 2000;

    // What skew and kurtosis may take from a sound interval's coverage: about twice their Edgeworth terms at the shortest run.
    private const double BaseTolerance = 0.02;

    private readonly Evidence _evidence;
    private readonly WideDouble _shortestRun;

    // The distance between the values that a run's mean can take, in standard errors.
    private readonly double _step;

    // The like for whole runs, as a share of them.
    private readonly double _tie;

    public CoverageRuns(Evidence evidence)
    {
        _evidence = evidence;
        Sample sample = evidence.Sample;
        if (evidence.HoldsRuns)
        {
            _shortestRun = Length = 1;
            WholeRun[] judged = [.. sample.Runs.Take(MostRuns)];
            CoveringConfidences = RunIntervals.CoveringConfidences(judged, evidence.Exact, evidence.OracleError);
            StatedConfidence = judged[0].Interval?.Confidence;
            _tie = RunIntervals.LargestTie(judged);
            return;
        }

        Moments moments = evidence.Trust.LikelyMoments;
        WideDouble span = moments.Fourth.IsFinite ? LatticeSpan(evidence) : 0;
        _shortestRun = WideDouble.Max(ShortestRun(moments), 25 * span * span);

        double blocksNeeded = Math.Max((_shortestRun / sample.BlockLength).ToDouble(), (double)sample.FullBlockCount / MostRuns);
        int blocksPerRun = (int)Math.Min(int.MaxValue, Math.Ceiling(blocksNeeded));
        bool holdsARun = blocksPerRun <= sample.FullBlockCount;
        Length = holdsARun ? blocksPerRun * sample.BlockLength : evidence.Summary.Count;
        _step = span.ToDouble() / Math.Sqrt(Length);
        IEnumerable<SampleSummary> runs = holdsARun ? sample.Batches(blocksPerRun) : [];
        CoveringConfidences = [.. runs.Select(run => ConfidenceInterval.CoveringConfidence(run, evidence.Exact)).Order()];
    }

    /// <summary>The one confidence that the runs claim, where they give intervals and no standard errors.</summary>
    public double? StatedConfidence { get; }

    /// <summary>Replications in each run.</summary>
    public long Length { get; }

    /// <summary>For each run, the lowest confidence at which its interval covers; sorted.</summary>
    public IReadOnlyList<double> CoveringConfidences { get; }

    /// <summary>How far a sound estimator's coverage may be from any confidence. Clopper-Pearson intervals round outwards, which doubles a step.</summary>
    public double Tolerance => BaseTolerance + (2 * _tie) + ((_evidence.Summary.IsZeroOne ? 2 : 1) * _step * NormalLaw.Density(0));

    public string Description =>
        _evidence.HoldsRuns
            ? $"{Figure.Count(CoveringConfidences.Count, "run")} with their own intervals"
            : $"{Figure.Count(CoveringConfidences.Count, "run")} of {Figure.Count(Length)}";

    /// <summary>The run length at which skew (Cochran's rule) and kurtosis each cost about one point of coverage.</summary>
    public static WideDouble ShortestRun(Moments moments) =>
        !moments.Fourth.IsFinite
            ? WideDouble.Infinity
            : WideDouble.Max(20, WideDouble.Max(25 * moments.Skewness.Pow(2), 8 * (moments.Kurtosis - 3)));

    /// <summary>The least coverage that a sound estimator may have at this confidence. Clopper-Pearson intervals lose nothing to steps.</summary>
    public double LeastCoverage(double confidence) =>
        confidence
        - BaseTolerance
        - (_evidence.Summary.IsZeroOne ? 0 : _step * NormalLaw.Density(NormalLaw.UpperQuantile((1 - confidence) / 2)));

    public int Covering(double confidence) => CoveringConfidences.Count(covering => covering <= confidence);

    /// <summary>Why these runs cannot be judged, as the named check's result; null if they can.</summary>
    public Assessment? Obstacle(string check) => Exemption(check) ?? Shortage(check);

    /// <summary>The named check as skipped, if a miss of the intervals would be no fault of theirs; else null.</summary>
    public Assessment? Exemption(string check)
    {
        SampleSummary sample = _evidence.Summary;
        Deviation deviation = _evidence.Deviation;
        if (_evidence.Sample.Runs is [{ StatesError: false }, ..])
            return Assessment.Skipped(check, "The runs state no error and no interval.");
        if (deviation.IsExactConstant)
            return Assessment.Skipped(check, Deviation.ConstantReason);
        if (_evidence.IsBiasedByDesign && deviation.Miss > 2 * sample.StandardError)
            return Assessment.Skipped(check, "The method's own bias keeps its intervals from covering, and accuracy judges that.");
        if (deviation.MayBeRounding && _evidence.Rounding > (sample.Variance / Length).Sqrt() / 10)
            return Assessment.Skipped(check, "The intervals are too narrow for the digits of the expected value to judge.");
        bool misses = (sample.Mean - _evidence.Exact).Abs() > 4 * sample.StandardError;
        return misses && deviation.IsNegligible && deviation.Miss.IsZero && !_evidence.HoldsRuns
            ? Assessment.Skipped(check, "The intervals miss by a negligible share of the value.")
            : null;
    }

    /// <summary>The named check's result, if the sample holds too little to judge its runs; else null.</summary>
    public Assessment? Shortage(string check)
    {
        SampleSummary sample = _evidence.Summary;
        Finding seen = new(check, Verdict.Inconclusive, "");
        bool hasFewRuns = CoveringConfidences.Count < FewestRuns;
        Assessment Needs(string reason) =>
            Assessment.Certain(_evidence.Advice.Needs(seen, _evidence.Advice.ShapeMargin * FewestRuns * _shortestRun, reason));

        bool mayLackRareValues = _evidence.ExactMoments is null && _evidence.Trust.MayLackRareValues && !_evidence.HoldsRuns;
        if (mayLackRareValues && _evidence.Deviation.Miss > 4 * sample.StandardError)
        {
            const string reason = "The replications miss the exact value, and may lack rare values that make up for it.";
            return Assessment.Certain(seen.Concluding(Verdict.Inconclusive, reason, "Settle the bias finding first."));
        }

        if (!_evidence.CanGrow && hasFewRuns)
        {
            return Assessment.Skipped(
                check,
                $"The {Figure.Count(sample.Count)} replications are too few to cut into {FewestRuns} runs "
                    + "that are long enough for their skew."
            );
        }

        if (_evidence.HoldsRuns && hasFewRuns)
            return Assessment.Certain(seen.Needs(2 * FewestRuns, $"There are fewer than {FewestRuns} runs."));
        if (sample.Hits == 0)
            return Needs("With no hits there are no intervals to judge.");
        if (!_shortestRun.IsFinite)
            return Needs("Values too rare to have been drawn carry the variance, so no run is long enough to judge.");
        if (hasFewRuns)
        {
            string length = Figure.Rounded(_shortestRun, 2);
            return Needs($"For their skew, runs need {length} replications each, and the sample holds fewer than {FewestRuns} such runs.");
        }

        return (sample.Variance / Length).Sqrt() < 10 * _evidence.OracleError
            ? Assessment.Skipped(check, "The intervals are too narrow for the oracle's accuracy to judge.")
            : null;
    }

    // A bound on the spacing of the values, in standard deviations: the widest gap in the bulk of the first ones. Where
    // they show no spread, the spacing of a two-valued law of the same kurtosis.
    private static WideDouble LatticeSpan(Evidence evidence)
    {
        const int outliers = 10;
        Moments moments = evidence.Trust.LikelyMoments;
        IReadOnlyList<WideDouble> sorted = evidence.Sample.SortedHead;
        WideDouble widest = 0,
            twoValued = (moments.Kurtosis + 3).Sqrt();
        for (int rank = outliers + 1; rank < sorted.Count - outliers; rank++)
            widest = WideDouble.Max(widest, sorted[rank] - sorted[rank - 1]);
        bool showsSpread = sorted.Count > 2 * outliers && (sorted[^(outliers + 1)] - sorted[outliers]).Pow(2) > moments.Variance / 4;
        return showsSpread && !moments.Variance.IsZero ? WideDouble.Min(twoValued, widest / moments.Variance.Sqrt()) : twoValued;
    }
}
