using RareVerify.Numerics;

namespace RareVerify.Checks.Coverage;

/// <summary>A sample too short for coverage runs still has one interval: its own. This asks whether that is absurdly far off.</summary>
internal static class GrossMiss
{
    private const double StandardErrors = 20;

    // With fewer, the interval rests on next to nothing, and nobody would trust it.
    private const int FewestHits = 10;

    /// <summary>The failed finding of the named check; null unless the miss is gross.</summary>
    public static Finding? Of(Evidence evidence, string check)
    {
        SampleSummary sample = evidence.Summary;
        if (sample.Hits < FewestHits || evidence.Deviation.IsNegligible || !IsGross(evidence))
            return null;

        ConfidenceInterval interval = ConfidenceInterval.Of(sample);
        WideDouble distance = (sample.Mean - evidence.Exact).Abs() / sample.StandardError;
        string seen =
            $"The sample's own 95% interval, [{Figure.Rounded(interval.Lower, 7)}, {Figure.Rounded(interval.Upper, 7)}], "
            + $"misses the exact {Figure.Rounded(evidence.Exact, 7)}"
            + (distance < 1e9 ? $" by {Figure.Rounded(distance, 2)} standard errors." : ", and has no width.");
        string cause =
            "The estimator is biased, or values too rare to have been drawn make up the difference. "
            + "Either cause makes the interval unusable at this size.";
        string advice = CoverageCheck.Advice(evidence, "Do not use intervals from samples of this size.");
        return new(check, Verdict.Fail, $"{seen} {cause}", advice)
        {
            Observed = 0,
            Expected = 0.95,
        };
    }

    private static bool IsGross(Evidence evidence)
    {
        SampleSummary sample = evidence.Summary;
        if (sample.IsZeroOne && evidence.Exact >= 0 && evidence.Exact <= 1)
            return ConfidenceInterval.BinomialTwoSided(sample, evidence.Exact) <= NormalLaw.TwoSided(StandardErrors);

        // A skewed sample that lacks its large values understates its error too, so the bar rises on that side.
        double skewAgainst = -evidence.Deviation.Direction * sample.Moments.OfAverage(sample.Count).Skewness.ToDouble();
        WideDouble miss = evidence.Deviation.Miss - evidence.Rounding;
        return miss > StandardErrors * (1 + (5 * Math.Max(0, skewAgainst))) * sample.StandardError;
    }
}
