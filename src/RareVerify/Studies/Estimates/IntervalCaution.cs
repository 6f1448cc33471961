using RareVerify.Checks;
using RareVerify.Estimators;
using RareVerify.Estimators.Contest;
using RareVerify.Exact;
using RareVerify.Numerics;

namespace RareVerify.Studies.Estimates;

internal static class IntervalCaution
{
    /// <summary>Why a sample's interval should not be relied on, or null.</summary>
    public static string? For(PreparedEstimator estimator, SampleSummary sample, WideDouble? exactVariance)
    {
        if (sample.Hits == 0)
            return "there were no hits, so the interval is only a bound: for a probability, the Clopper-Pearson one on the chance of a hit";

        if (exactVariance is WideDouble variance && MomentTrust.FallsFarShort(sample, variance))
        {
            string size = variance.IsFinite ? $"about {Figure.Rounded(variance, 2)}" : "infinite";
            return $"the estimator's variance is {size} here, but the sample shows {Figure.Rounded(sample.Variance, 2)}: "
                + "it lacks rare paths, and the interval cannot be trusted";
        }

        if (estimator.Runs is not null && sample.StandardError > Trial.LargestErrorOfRuns * sample.Mean.Abs())
            return "the error is large beside the estimate, and this estimator's interval holds only where it is small; draw more";
        if (sample.IsZeroOne)
            return null;
        if (sample.Variance.Sqrt() <= ExactValue.Accuracy * sample.Mean.Abs())
        {
            bool isKnownConstant = estimator.HasNoRareBranch || exactVariance is not null;
            return isKnownConstant
                ? null
                : "all replications were alike, so the interval leaves out whatever is too rare to have been drawn";
        }

        bool restsOnFew = sample.EffectiveCount < MomentTrust.TrustedCount / 3 && sample.EffectiveCount < sample.Count / 5.0;
        return restsOnFew ? "a few replications carry most of the variance, so the interval may be far too narrow" : null;
    }
}
