namespace RareVerify.Numerics;

/// <summary>
/// A confidence interval for a probability: Clopper-Pearson when every replication is 0 or 1, so that no hits never
/// gives [0, 0], and Student's otherwise.
/// </summary>
internal readonly record struct ConfidenceInterval(WideDouble Lower, WideDouble Upper)
{
    public WideDouble HalfWidth => (Upper - Lower) / 2;

    public static ConfidenceInterval Of(SampleSummary sample, double confidence = 0.95)
    {
        double tail = (1 - confidence) / 2;
        if (sample.IsZeroOne)
        {
            long misses = sample.Count - sample.Ones;
            return new(
                sample.Ones == 0 ? 0 : BetaLaw.LowerQuantile(sample.Ones, misses + 1, tail),
                misses == 0 ? 1 : BetaLaw.UpperQuantile(sample.Ones + 1, misses, tail)
            );
        }
        WideDouble halfWidth =
            sample.Count < 2 ? WideDouble.Infinity : sample.StandardError * BetaLaw.StudentUpperQuantile(sample.Count - 1, tail);
        WideDouble lower = sample.Mean - halfWidth;
        return new(sample.Mean > 0 ? WideDouble.Max(0, lower) : lower, sample.Mean + halfWidth);
    }

    /// <summary>For a value from 0 to a ceiling.</summary>
    public ConfidenceInterval AtMost(WideDouble ceiling) =>
        new(WideDouble.Min(WideDouble.Max(0, Lower), ceiling), WideDouble.Min(Upper, ceiling));

    /// <summary>The lowest confidence at which the sample's interval holds the value: eta* in Schruben (1980).</summary>
    public static double CoveringConfidence(SampleSummary sample, WideDouble value)
    {
        if (sample.IsZeroOne)
            return 1 - BinomialTwoSided(sample, value);
        WideDouble miss = sample.Mean - value;
        return miss.IsZero || sample.Count < 2
            ? 0
            : 1 - BetaLaw.StudentTwoSided(sample.Count - 1, (miss / sample.StandardError).ToDouble());
    }

    /// <summary>Twice the smaller binomial tail at the sample's number of ones: the test that Clopper-Pearson inverts.</summary>
    public static double BinomialTwoSided(SampleSummary sample, WideDouble probability) =>
        Math.Min(
            1,
            2
                * Math.Min(
                    BetaLaw.BinomialAtMost(sample.Ones, sample.Count, probability.ToDouble()),
                    BetaLaw.BinomialAtLeast(sample.Ones, sample.Count, probability.ToDouble())
                )
        );

    /// <summary>Wider by the rounding in the replications, which is all the error of an estimator without variance.</summary>
    public ConfidenceInterval WithRounding() => new(Lower - (1e-12 * Lower.Abs()), Upper + (1e-12 * Upper.Abs()));
}
