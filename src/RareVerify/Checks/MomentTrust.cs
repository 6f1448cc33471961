using RareVerify.Checks.Bias;
using RareVerify.Checks.Tail;
using RareVerify.Numerics;

namespace RareVerify.Checks;

/// <summary>Whether a sample's own moments can be believed, or rest on too few values, or lack values too rare to have been drawn.</summary>
internal sealed class MomentTrust(Evidence evidence)
{
    /// <summary>The effective count from which a sample's moments are trusted.</summary>
    public const double TrustedCount = 30;

    /// <summary>The share of the exact variance that a sample may lack, and still count as holding it.</summary>
    public const double UnseenVariance = 0.1;

    private const int MostStrayHits = 5;

    // Below this relative spread a sample is near-constant: the values that make up its variance may all be unseen.
    private const double NearConstantSpread = 1e-3;

    private readonly SampleSummary _sample = evidence.Summary;

    /// <summary>Whether a mean that misses could be explained by outcomes too rare to have been drawn, for all that the sample shows.</summary>
    public bool MayLackRareValues => IsNearConstant(_sample) || (LooksLow && VariesLessThanItsLike);

    /// <summary>Whether the mean is too low for the sample's own moments, which then say nothing of what it lacks.</summary>
    public bool LacksPartOfTheMean =>
        evidence.ExactMoments is null
        && _sample.Hits > 1
        && _sample.Mean < evidence.Deviation.NearestAllowedMean
        && MeanTest.AtFaceValue(_sample, evidence.Deviation.NearestAllowedMean) <= 1e-4;

    /// <summary>
    /// By the shape of the tail, where no exact variance is known. A rough shape counts if few values carry the variance.
    /// </summary>
    public bool VarianceLooksInfinite =>
        evidence.ExactMoments is null
        && evidence.Tail is { Shape: > TailFit.CriticalShape } fit
        && (fit.IsSharp || fit.Count >= TailFit.TellingCount || _sample.EffectiveCount < TrustedCount);

    /// <summary>Whether a handful of hits among zeros is all that there is. That is too little to convict an estimator by.</summary>
    public bool RestsOnStrayHits => _sample.Hits <= MostStrayHits && 2 * _sample.Hits < _sample.Count;

    public bool LeavesTailUnseen => evidence.ExactMoments is Moments known && IsTailUnseen(known, _sample);

    public Moments LikelyMoments => Likely(evidence.ExactMoments, _sample, evidence.Exact);

    private bool LooksLow => evidence.Deviation.Direction < 0 && evidence.Deviation.Miss > 2 * _sample.StandardError;

    private bool VariesLessThanItsLike => evidence.SimilarVariance.Value is WideDouble variance && FallsFarShort(_sample, variance);

    public static bool IsNearConstant(SampleSummary sample) =>
        sample.Hits > 0 && sample.Variance.Sqrt() <= NearConstantSpread * sample.Mean.Abs();

    public static bool FallsFarShort(SampleSummary sample, WideDouble variance) => 10 * sample.Variance < variance;

    /// <summary>The moments that rule a sample of this size: exact if known and within its reach, else its own, else crude sampling's.</summary>
    public static Moments Likely(Moments? exactMoments, SampleSummary sample, WideDouble exact)
    {
        if (exactMoments is Moments known && !IsTailUnseen(known, sample))
            return known;
        return sample.Hits > 0 ? sample.Moments : Moments.OfIndicator(WideDouble.Min(exact, 0.5));
    }

    // Whether a sample holds the exact variance although it is too small for the exact kurtosis. That then comes from paths
    // too rare to be drawn, which carry too little of the variance to matter to an interval.
    private static bool IsTailUnseen(Moments exact, SampleSummary sample) =>
        sample.EffectiveCount >= TrustedCount
        && exact.Kurtosis > 2 * sample.Moments.Kurtosis
        && ((sample.Variance / exact.Variance) - 1).Abs() <= UnseenVariance;
}
