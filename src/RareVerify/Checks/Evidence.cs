using RareVerify.Exact;
using RareVerify.Exact.Markov.EstimatorMoments;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Checks;

/// <summary>All that the checks know of one case.</summary>
/// <param name="sample">The replications.</param>
/// <param name="exact">The right value.</param>
/// <param name="exactMoments">The exact moments of one replication, where they are known.</param>
internal sealed class Evidence(Sample sample, WideDouble exact, Moments? exactMoments = null)
{
    /// <summary>How many replications must carry the variance before the sample's moments are trusted.</summary>
    public const double TrustedCount = 30;

    /// <summary>The share of the exact variance that a sample may lack, and still count as holding it.</summary>
    public const double UnseenVariance = 0.1;

    public const string ConstantReason = "Every replication equals the exact value, and this check needs spread.";

    /// <summary>The bias that a whole run may have, in its own standard deviations.</summary>
    public const double RunBias = 0.1;

    // Below this relative spread a sample is near-constant: the values that make up its variance may all be unseen.
    private const double NearConstantSpread = 1e-3;

    public Sample Sample => sample;

    public SampleSummary Summary => sample.Summary;

    public WideDouble Exact => exact;

    public Moments? ExactMoments => exactMoments;

    /// <summary>Whether the method is known to give only 0 and 1, which makes the number of hits binomial.</summary>
    public bool IsIndicator { get; init; }

    public Replays? Replays { get; init; }

    /// <summary>A stretch that comes twice, looked for past the values that the sample keeps.</summary>
    public (long First, long Again)? LateRepeat { get; init; }

    /// <summary>Whether the sample is all there is, as a file is.</summary>
    public bool IsFixed { get; init; }

    /// <summary>How far a value that a user has stated may be off by its rounding.</summary>
    public WideDouble Rounding { get; init; }

    /// <summary>Whether that rounding would bring the mean back within its noise.</summary>
    public bool MayBeRounding =>
        !Rounding.IsZero
        && Miss > 2 * Summary.StandardError
        && Miss <= Rounding + (3 * Summary.StandardError)
        && Rounding > Summary.StandardError / 2;

    /// <summary>Whether each replication is a whole run with an interval of its own.</summary>
    public bool HoldsRuns => sample.OwnErrors.Count > 0;

    /// <summary>Whether a bias is expected and left to the accuracy check, as nobody asked for another by name.</summary>
    public bool IsBiasedByDesign { get; init; }

    /// <summary>For an estimator of the whole distribution of the time to failure, its errors along t.</summary>
    public IReadOnlyList<AccuracyPoint>? Accuracy { get; init; }

    /// <summary>The bias that is no fault. A whole run, such as a ratio, may have one too small to matter to its interval (Cochran's rule).</summary>
    public WideDouble Tolerated => OracleError + (HoldsRuns ? RunBias * Summary.Variance.Sqrt() : 0);

    /// <summary>Without exact moments, the exact variance of a like estimator. It is computed only for a mean that looks too low.</summary>
    public Lazy<WideDouble?> RoughVariance { get; init; } = new(() => null);

    /// <summary>Whether a mean that misses could be explained by outcomes too rare to have been drawn, for all that the sample shows.</summary>
    public bool MayLackRareValues =>
        IsNearConstant
        || (
            Summary.Mean < exact
            && Miss > 2 * Summary.StandardError
            && RoughVariance.Value is WideDouble variance
            && FallsFarShort(Summary, variance)
        );

    public IReadOnlyList<Comparison> Comparisons { get; init; } = [];

    /// <summary>How far off the exact value itself may be.</summary>
    public WideDouble OracleError => ExactValue.Accuracy * exact.Abs();

    /// <summary>The distance of the mean from the exact value, less what is tolerated; never negative.</summary>
    public WideDouble Miss => WideDouble.Max(0, (Summary.Mean - exact).Abs() - Tolerated);

    public bool IsExactConstant => Miss.IsZero && Summary.Variance.Sqrt() <= OracleError;

    private bool IsNearConstant => Summary.Hits > 0 && Summary.Variance.Sqrt() <= NearConstantSpread * Summary.Mean.Abs();

    public WideDouble[] SortedHead => field ??= [.. sample.Head.Order()];

    public CoverageRuns Runs => field ??= new(this);

    public bool LeavesTailUnseen => exactMoments is Moments known && IsTailUnseen(known, Summary);

    public Moments LikelyMoments => Likely(exactMoments, Summary, exact);

    /// <summary>A number of replications that is at least a need, and well above the present one.</summary>
    public WideDouble AtLeast(WideDouble need) => WideDouble.Max(1.2 * need, 2.0 * Summary.Count);

    /// <summary>
    /// Whether a sample holds the exact variance although it is too small for the exact kurtosis. That then comes from paths
    /// too rare to be drawn, which carry too little of the variance to matter to an interval.
    /// </summary>
    public static bool IsTailUnseen(Moments exact, SampleSummary sample) =>
        sample.EffectiveCount >= TrustedCount
        && exact.Kurtosis > 2 * sample.Moments.Kurtosis
        && ((sample.Variance / exact.Variance) - 1).Abs() <= UnseenVariance;

    public static bool FallsFarShort(SampleSummary sample, WideDouble variance) => 10 * sample.Variance < variance;

    /// <summary>The moments that rule a sample of this size: exact if known and within its reach, else its own, else crude sampling's.</summary>
    public static Moments Likely(Moments? exactMoments, SampleSummary sample, WideDouble exact) =>
        exactMoments is Moments known && !IsTailUnseen(known, sample) ? known
        : sample.Hits > 0 ? sample.Moments
        : Moments.OfIndicator(WideDouble.Min(exact, 0.5));
}
