using RareVerify.Numerics;

namespace RareVerify.Checks.Bias;

/// <summary>How many replications the bias check needs, for a plan and for advice.</summary>
internal static class BiasNeed
{
    // The normal quantile that a mean stays within 99 times in 100.
    private const double UsualStray = 2.6;

    /// <summary>For a pass without a tolerance: enough to show a bias of 25%, and enough to trust the moments.</summary>
    public static (WideDouble ForPower, WideDouble ForTrust) ToPass(Moments moments, WideDouble exact, double significance, bool isExact)
    {
        WideDouble largestBias = BiasCheck.LargestDetectableBias * exact;
        double standardErrors = 1.3 * (NormalLaw.UpperQuantile(significance / 2) + MeanTest.PowerQuantile);
        WideDouble forPower = exact.IsZero ? 0 : moments.Variance * (standardErrors / largestBias).Pow(2);
        double chebyshevErrors = (1 / Math.Sqrt(significance)) + 4;
        WideDouble byChebyshev = isExact ? moments.Variance * (chebyshevErrors / largestBias).Pow(2) : WideDouble.Infinity;
        return (WideDouble.Max(100, forPower), WideDouble.Min(MomentTrust.TrustedCount * moments.Kurtosis, byChebyshev));
    }

    /// <summary>For an interval that leaves out a relative bias this far from the true one, 99 times in 100.</summary>
    public static WideDouble ToResolve(WideDouble gap, Moments moments, WideDouble exact, double significance)
    {
        if (exact.IsZero)
            return 0;

        // Where the exact variance lies in paths that are not drawn, the test adds one standard error.
        double standardErrors = NormalLaw.UpperQuantile(significance / 2) + UsualStray + (moments.Kurtosis > 1e4 ? 1 : 0);
        return (moments.Variance * (standardErrors / (gap * exact)).Pow(2)) + (2 * MeanTest.UnseenOutcomes / gap);
    }

    /// <summary>A finding as inconclusive, with the number that would settle it if there is one.</summary>
    public static Finding Advised(Finding seen, string reason, Evidence evidence, double significance)
    {
        SampleSummary sample = evidence.Summary;
        if (evidence.Trust.RestsOnStrayHits && evidence.Exact > 0 && sample.Mean > 100 * evidence.Exact)
        {
            // Some more such hits would fail it.
            WideDouble forMoreHits = 15 * evidence.Advice.ShapeMargin * sample.Count / sample.Hits;
            return seen.Needs(forMoreHits, $"That is suspect, but rests on {Figure.Count(sample.Hits, "hit")}.");
        }

        Moments moments = evidence.Trust.LikelyMoments;

        // A sample whose hits happen to be small understates the variance that goes with the exact mean.
        bool isExact = evidence.ExactMoments is not null;
        WideDouble scale = isExact || moments.Mean.IsZero ? evidence.Exact : WideDouble.Min(evidence.Exact.Abs(), moments.Mean.Abs());
        (WideDouble forPower, WideDouble forTrust) = ToPass(moments, scale, significance, isExact);
        WideDouble needed = WideDouble.Max(evidence.Advice.VarianceMargin * forPower, evidence.Advice.ShapeMargin * forTrust);
        if (evidence.Tolerance is double tolerance && seen.BiasInterval is BiasInterval interval)
        {
            // While the estimator may be unbiased, the number is one that lets it pass.
            WideDouble bias = ((sample.Mean - evidence.Exact) / evidence.Exact).Abs();
            bool mayBeUnbiased = interval.Lower <= 0 && interval.Upper >= 0;
            WideDouble gap = mayBeUnbiased ? WideDouble.Max(tolerance - bias, tolerance / 2) : (tolerance - bias).Abs();
            needed = WideDouble.Max(needed, evidence.Advice.VarianceMargin * ToResolve(gap, moments, evidence.Exact, significance));
            if (!mayBeUnbiased)
                reason += " The number that follows holds if the bias is as large as it looks.";
        }

        return evidence.Advice.Needs(seen, needed, reason);
    }

    /// <summary>To fail a miss that rare values could explain, or to draw those; null if no number is sure to.</summary>
    public static WideDouble? ToConfirmMiss(Evidence evidence, double significance)
    {
        WideDouble relativeMiss = (evidence.Summary.Mean - evidence.Deviation.NearestAllowedMean).Abs() / evidence.Exact.Abs();
        WideDouble needed;
        if (!evidence.Trust.MayLackRareValues)
        {
            // The allowance for unseen outcomes, 10 / n, must fall well below the miss.
            needed = 4 * WideDouble.Max(MeanTest.UnseenOutcomes / relativeMiss, evidence.Summary.Count);
        }
        else if (evidence.Deviation.Direction > 0 && evidence.Sample.IsNeverNegative)
        {
            // Betting multiplies the wealth by 1 + miss with each value. If rare low values do make up for the miss, each has about that
            // probability, and enough of them must come to be trusted.
            double logWealth = Math.Max(2 * Math.Log(32 / significance), 2 * MomentTrust.TrustedCount);
            needed = logWealth / NearZero.Log1P(relativeMiss.ToDouble());
        }
        else
        {
            return null;
        }

        return needed.IsFinite && needed > evidence.Summary.Count && !evidence.Trust.VarianceLooksInfinite ? needed : default(WideDouble?);
    }
}
