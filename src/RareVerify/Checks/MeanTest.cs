using RareVerify.Numerics;

namespace RareVerify.Checks;

/// <summary>A test that the mean is the exact value, by the sharpest method that the evidence supports.</summary>
/// <param name="PValue">Valid for a sound estimator; 1 where the sample cannot support a failure.</param>
/// <param name="Detectable">The absolute bias that the test finds with 90% power; infinite where the sample cannot tell.</param>
internal readonly record struct MeanTest(double PValue, WideDouble Detectable)
{
    /// <summary>The normal quantile for 90% power.</summary>
    public const double PowerQuantile = 1.2815515655446004;

    // An outcome of probability 10 / n goes unseen once in 22,000 samples, and may move the mean by that share of itself.
    private const double UnseenOutcomes = 10;

    public static MeanTest Of(Evidence evidence, double significance)
    {
        if (evidence.ExactMoments is not Moments exact)
            return Studentised(evidence, significance);
        if (evidence.IsIndicator && evidence.Summary.IsZeroOne)
            return Binomial(evidence, exact, significance);
        if (evidence.Summary.Count >= MomentTrust.TrustedCount * exact.Kurtosis)
            return WithExactMoments(evidence, exact, significance);
        return evidence.Trust.LeavesTailUnseen
            ? BeyondTheUnseenTail(evidence, exact, significance)
            : DistributionFree(evidence, exact, significance);
    }

    /// <summary>Student's p-value, taking the sample at its word.</summary>
    public static double AtFaceValue(Evidence evidence) => SkewedStudent(evidence, evidence.Deviation.Miss);

    private static MeanTest Binomial(Evidence evidence, Moments exact, double significance) =>
        new(
            evidence.Deviation.Miss.IsZero ? 1 : ConfidenceInterval.BinomialTwoSided(evidence.Summary, evidence.Exact),
            NormalDetectable(exact.OfAverage(evidence.Summary.Count), significance) + evidence.Deviation.Tolerated
        );

    // The mean's tail is taken as the heavier of a normal one and a gamma one of the same skew. A sample that varies more
    // than it should widens the scale, so that one huge but legitimate value cannot fail the estimator.
    private static MeanTest WithExactMoments(Evidence evidence, Moments exact, double significance)
    {
        Moments mean = (exact with { Variance = WideDouble.Max(exact.Variance, evidence.Summary.Variance) }).OfAverage(
            evidence.Summary.Count
        );
        double z = evidence.Deviation.Miss.IsZero ? 0 : (evidence.Deviation.Miss / mean.Variance.Sqrt()).ToDouble();
        double skewTowardsMiss = evidence.Deviation.Direction * exact.OfAverage(evidence.Summary.Count).Skewness.ToDouble(),
            p = NormalLaw.TwoSided(z);
        if (skewTowardsMiss > 1e-4 && z < 1e6)
        {
            double shape = 4 / (skewTowardsMiss * skewTowardsMiss);
            p = Math.Max(p, 2 * GammaLaw.At(shape, shape + (z * Math.Sqrt(shape))).Upper.ToDouble());
        }
        return new(p, NormalDetectable(mean, significance) + evidence.Deviation.Tolerated);
    }

    // Paths of probability 10 / n that carry a tenth of the variance can move the mean by one standard error at most.
    private static MeanTest BeyondTheUnseenTail(Evidence evidence, Moments exact, double significance)
    {
        WideDouble unseen = (UnseenOutcomes * MomentTrust.UnseenVariance * exact.Variance / evidence.Summary.Count).Sqrt();
        return new(
            SkewedStudent(evidence, WideDouble.Max(0, evidence.Deviation.Miss - unseen)),
            NormalDetectable(evidence.Summary.Moments.OfAverage(evidence.Summary.Count), significance)
                + unseen
                + evidence.Deviation.Tolerated
        );
    }

    // Markov's inequality on the mean's second and fourth moments, for samples too small for any limit law.
    private static MeanTest DistributionFree(Evidence evidence, Moments exact, double significance)
    {
        Moments mean = exact.OfAverage(evidence.Summary.Count);
        WideDouble Reach(double tail) => WideDouble.Min((mean.Variance / tail).Sqrt(), (mean.Fourth / tail).Sqrt().Sqrt());
        WideDouble miss = evidence.Deviation.Miss,
            p = miss.IsZero ? 1 : WideDouble.Min(mean.Variance / miss.Pow(2), mean.Fourth / miss.Pow(4));
        return new(Math.Min(1, p.ToDouble()), Reach(significance) + Reach(0.1) + evidence.Deviation.Tolerated);
    }

    private static MeanTest Studentised(Evidence evidence, double significance)
    {
        SampleSummary sample = evidence.Summary;
        WideDouble unseen = evidence.Exact.Abs() * UnseenOutcomes / sample.Count;
        bool isTrusted = sample.EffectiveCount >= MomentTrust.TrustedCount;
        // Large values that were never drawn can explain a low mean, but not a high one.
        bool canFail =
            !evidence.Trust.MayLackRareValues
            && (isTrusted || (evidence.Deviation.Direction > 0 && sample.Cubes > 0 && sample.Count >= MomentTrust.TrustedCount));
        return new(
            canFail ? SkewedStudent(evidence, WideDouble.Max(0, evidence.Deviation.Miss - unseen)) : 1,
            isTrusted
                ? NormalDetectable(sample.Moments.OfAverage(sample.Count), significance) + unseen + evidence.Deviation.Tolerated
                : WideDouble.Infinity
        );
    }

    // Student's t, shrunk by Hall's (1992) cubic where skew makes a miss on this side likelier. The skew is doubled: the
    // samples that fall short are those that lack the large values, and so they understate it.
    private static double SkewedStudent(Evidence evidence, WideDouble miss)
    {
        SampleSummary sample = evidence.Summary;
        if (miss.IsZero || sample.Count < 2)
            return 1;
        double t = Math.Min(1e30, (miss / sample.StandardError).ToDouble());
        double skew = 2 * evidence.Deviation.Direction * sample.Moments.OfAverage(sample.Count).Skewness.ToDouble();
        double corrected = t + (skew * t * t / 3) + (skew * skew * t * t * t / 27) + (skew / 6);
        return BetaLaw.StudentTwoSided(sample.Count - 1, Math.Clamp(corrected, 0, t));
    }

    // z + z(power) standard errors, with the Cornish-Fisher term for the side on which the skew works against the test.
    private static WideDouble NormalDetectable(Moments mean, double significance)
    {
        double z = NormalLaw.UpperQuantile(significance / 2) + PowerQuantile;
        return mean.Variance.Sqrt() * (z + (mean.Skewness.Abs() * z * z / 3));
    }
}
