using RareVerify.Numerics;

namespace RareVerify.Checks.Bias;

/// <summary>A test of the mean that rests on moments, by the sharpest method that the evidence supports.</summary>
/// <param name="ChanceAt">The two-sided p-value of a true mean; 1 where the sample cannot rule it out.</param>
/// <param name="Detectable">The absolute bias that the test finds with 90% power; infinite where the sample cannot tell.</param>
internal sealed record MeanTest(Func<WideDouble, double> ChanceAt, WideDouble Detectable)
{
    /// <summary>The normal quantile for 90% power.</summary>
    public const double PowerQuantile = 1.2815515655446004;

    /// <summary>
    /// An outcome of probability 10 / n goes unseen once in 22,000 samples, and may move the mean by that share of itself.
    /// </summary>
    public const double UnseenOutcomes = 10;

    public static MeanTest Of(Evidence evidence, double significance)
    {
        SampleSummary sample = evidence.Summary;
        if (evidence.ExactMoments is not Moments exact)
            return Studentised(sample, evidence.Exact, significance);
        if (evidence.IsIndicator && sample.IsZeroOne)
            return Binomial(sample, exact, significance);
        if (sample.Count >= MomentTrust.TrustedCount * exact.Kurtosis)
            return WithExactMoments(sample, exact, significance);
        return evidence.Trust.LeavesTailUnseen
            ? BeyondTheUnseenTail(sample, exact, significance)
            : DistributionFree(sample, exact, significance);
    }

    /// <summary>Student's p-value of a true mean, taking the sample at its word.</summary>
    public static double AtFaceValue(SampleSummary sample, WideDouble mean) => SkewedStudent(sample, mean, 0);

    private static MeanTest Binomial(SampleSummary sample, Moments exact, double significance) =>
        new(
            mean => mean < 0 || mean > 1 ? 0 : ConfidenceInterval.BinomialTwoSided(sample, mean),
            NormalDetectable(exact.OfAverage(sample.Count), significance)
        );

    // The mean's tail is taken as the heavier of a normal one and a gamma one of the same skew. A sample that varies more
    // than it should widens the scale, so that one huge but legitimate value cannot fail the estimator.
    private static MeanTest WithExactMoments(SampleSummary sample, Moments exact, double significance)
    {
        Moments widened = (exact with { Variance = WideDouble.Max(exact.Variance, sample.Variance) }).OfAverage(sample.Count);
        double skew = exact.OfAverage(sample.Count).Skewness.ToDouble();
        return new(ChanceAt, NormalDetectable(widened, significance));

        double ChanceAt(WideDouble mean)
        {
            double z = mean == sample.Mean ? 0 : ((sample.Mean - mean).Abs() / widened.Variance.Sqrt()).ToDouble();
            double skewTowardsMiss = sample.Mean.CompareTo(mean) * skew;
            if (skewTowardsMiss <= 1e-4 || z >= 1e6)
                return NormalLaw.TwoSided(z);
            double shape = 4 / (skewTowardsMiss * skewTowardsMiss);
            return Math.Max(NormalLaw.TwoSided(z), 2 * GammaLaw.At(shape, shape + (z * Math.Sqrt(shape))).Upper.ToDouble());
        }
    }

    // Paths of probability 10 / n that carry a tenth of the variance can move the mean by one standard error at most.
    private static MeanTest BeyondTheUnseenTail(SampleSummary sample, Moments exact, double significance)
    {
        WideDouble unseen = (UnseenOutcomes * MomentTrust.UnseenVariance * exact.Variance / sample.Count).Sqrt();
        return new(
            mean => SkewedStudent(sample, mean, unseen),
            NormalDetectable(sample.Moments.OfAverage(sample.Count), significance) + unseen
        );
    }

    // Markov's inequality on the mean's second and fourth moments, for samples too small for any limit law.
    private static MeanTest DistributionFree(SampleSummary sample, Moments exact, double significance)
    {
        Moments average = exact.OfAverage(sample.Count);
        return new(ChanceAt, Reach(significance) + Reach(0.1));

        WideDouble Reach(double tail) => WideDouble.Min((average.Variance / tail).Sqrt(), (average.Fourth / tail).Sqrt().Sqrt());

        double ChanceAt(WideDouble mean)
        {
            WideDouble miss = sample.Mean - mean;
            return miss.IsZero ? 1 : Math.Min(1, WideDouble.Min(average.Variance / miss.Pow(2), average.Fourth / miss.Pow(4)).ToDouble());
        }
    }

    private static MeanTest Studentised(SampleSummary sample, WideDouble exact, double significance)
    {
        WideDouble unseen = exact.Abs() * UnseenOutcomes / sample.Count;
        bool isTrusted = sample.EffectiveCount >= MomentTrust.TrustedCount;

        // Large values that were never drawn can explain a low mean, but not a high one.
        bool showsTooHigh = sample.Cubes > 0 && sample.Count >= MomentTrust.TrustedCount;
        return new(
            mean => isTrusted || (showsTooHigh && sample.Mean > mean) ? SkewedStudent(sample, mean, unseen) : 1,
            isTrusted ? NormalDetectable(sample.Moments.OfAverage(sample.Count), significance) + unseen : WideDouble.Infinity
        );
    }

    // Student's t, shrunk by Hall's (1992) cubic where skew makes a miss on this side likelier. The skew is doubled: the
    // samples that fall short are those that lack the large values, and so they understate it.
    private static double SkewedStudent(SampleSummary sample, WideDouble mean, WideDouble unseen)
    {
        WideDouble miss = (sample.Mean - mean).Abs() - unseen;
        if (miss <= 0 || sample.Count < 2)
            return 1;
        double t = Math.Min(1e30, (miss / sample.StandardError).ToDouble());
        double skew = 2 * sample.Mean.CompareTo(mean) * sample.Moments.OfAverage(sample.Count).Skewness.ToDouble();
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
