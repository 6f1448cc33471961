using RareVerify.Exact;
using RareVerify.Numerics;

namespace RareVerify.Checks.Bias;

/// <summary>Is the mean the exact value, or within the tolerance of it?</summary>
internal sealed class BiasCheck : ICheck
{
    public const string CheckName = "bias";

    /// <summary>Without a tolerance, a sample that could not have shown this relative bias is no evidence for a pass.</summary>
    public const double LargestDetectableBias = 0.25;

    public string Name => CheckName;

    public Assessment Assess(Evidence evidence, double significance)
    {
        Finding seen = new(Name, Verdict.Pass, Describe(evidence)) { Observed = evidence.Summary.Mean, Expected = evidence.Exact };
        if (evidence.IsBiasedByDesign && evidence.Tolerance is null)
            return Assessment.Skipped(Name, "The method is biased by design, and accuracy judges by how much.");
        if (evidence.ExactMoments is { Mean: WideDouble mean } && IsProvedBiased(mean, evidence))
            return Assessment.Proved(Uncovered(seen, mean, evidence.Exact));
        if (evidence.Deviation.IsExactConstant)
            return Assessment.Certain(Constant(seen, evidence));

        BiasTest test = new(evidence, significance);
        seen = seen with { DetectableBias = test.Detectable, BiasInterval = test.Interval(significance) };

        // The run may reject at a laxer level than the strictest.
        Finding rejected = test.PValue > significance && test.PValue < 1 ? seen with { BiasInterval = test.Interval(test.PValue) } : seen;
        return new(
            test.PValue,
            Retained(seen, evidence, significance),
            evidence.Deviation.MayBeRounding ? Rounded(seen) : Failure(rejected, evidence)
        );
    }

    public static Finding Rounded(Finding seen) =>
        seen.Concluding(
            Verdict.Inconclusive,
            "The rounding of the expected value could explain that.",
            "Give the expected value to more digits."
        );

    private static bool IsProvedBiased(WideDouble exactMean, Evidence evidence) =>
        (exactMean - evidence.Exact).Abs() > (10 * evidence.OracleError) + ((evidence.Tolerance ?? 0) * evidence.Exact.Abs());

    private static Finding Uncovered(Finding seen, WideDouble mean, WideDouble exact) =>
        seen with
        {
            Verdict = Verdict.Fail,
            Message =
                $"The estimator's exact mean is {Figure.Rounded(mean, 12)}, "
                + $"and lacks {Figure.Percent((exact - mean) / exact)} of the exact {Figure.Rounded(exact, 12)}.",
            Advice = "The change of measure gives no weight to some jump from which a down state can follow. Give every such jump some.",
            Observed = mean,
            BiasInterval = BiasInterval.OfMeans(mean, mean, exact, 1),
        };

    private static Finding Constant(Finding seen, Evidence evidence)
    {
        WideDouble value = evidence.Summary.Mean;
        Finding constant = seen with
        {
            Message = "Every replication equals the exact value.",
            DetectableBias = evidence.Exact.IsZero ? ExactValue.Accuracy : evidence.Deviation.Allowed / evidence.Exact.Abs(),
            BiasInterval = evidence.Exact.IsZero ? null : BiasInterval.OfMeans(value, value, evidence.Exact, 1),
        };
        bool isOff = (value - evidence.Exact).Abs() > evidence.OracleError;
        return constant with
        {
            Message = isOff ? $"{seen.Message} Every replication has that value, and the miss is negligible." : constant.Message,
            Claim = constant.BiasInterval?.Claim ?? "every replication is 0, as the exact value is",
        };
    }

    private static Finding Failure(Finding seen, Evidence evidence)
    {
        string reason = evidence.Tolerance is double tolerance
            ? $"That is beyond the tolerance of {Figure.Percent(tolerance)}, by more than chance explains."
            : "Chance does not explain that.";
        string advice =
            evidence.Deviation.Direction > 0
                ? "Look for a weight that is too large, or an outcome that scores when it should not, or twice."
                : "Look for a weight that is too small, or a path that is never sampled. "
                    + "If the code is right, rare values carry so much of the mean that this many replications miss them.";
        return seen.Concluding(Verdict.Fail, reason, advice);
    }

    private static Finding Retained(Finding seen, Evidence evidence, double significance)
    {
        SampleSummary sample = evidence.Summary;
        Finding ShortOfReplications(string reason) => BiasNeed.Advised(seen, reason, evidence, significance);
        if (evidence.ExactMoments is { Variance.IsFinite: false })
            return seen.Needs(WideDouble.Infinity, "With an infinite variance that says little.");
        if (sample.Hits == 0 && sample.Count * evidence.Exact.Abs() > 3)
            return ShortOfReplications("That is suspect, but rare large values could make up the mean.");
        if (sample.Hits == 0)
            return ShortOfReplications("That is no evidence either way.");
        if (evidence.Deviation.MayBeRounding && MissesAtFaceValue(evidence, significance))
            return Rounded(seen);
        if (evidence.ExactMoments is null && MissesAtFaceValue(evidence, significance))
        {
            if (evidence.Trust.MayLackRareValues || seen.DetectableBias is { IsFinite: true })
                return Unexplained(seen, evidence, significance);
        }

        if (seen is not { DetectableBias: { IsFinite: true } detectable, BiasInterval: BiasInterval interval })
        {
            string carrying = Figure.Rounded(Math.Max(1, sample.EffectiveCount), 2);
            return ShortOfReplications(
                sample.Squares.IsZero
                    ? "Every replication has that value, so nothing shows how much they can vary."
                    : $"About {carrying} of {Figure.Count(sample.Count)} replications carry the variance, too few to judge by."
            );
        }

        if (evidence.Trust.VarianceLooksInfinite)
            return ShortOfReplications("The variance looks infinite, so that says little.");
        string within = $"The bias lies within {interval}";
        if (evidence.Tolerance is not double tolerance)
        {
            return detectable > LargestDetectableBias
                ? ShortOfReplications($"Only a bias of {Figure.Percent(detectable, 2)} or more would have shown.")
                : seen.Passing($"{within}, and one of {Figure.Percent(detectable, 2)} would have shown.", interval.Claim);
        }

        return interval.Extent <= tolerance
            ? seen.Passing($"{within}, inside the tolerance of {Figure.Percent(tolerance)}.", interval.Claim)
            : ShortOfReplications($"{within}, and so may be on either side of the tolerance of {Figure.Percent(tolerance)}.");
    }

    private static bool MissesAtFaceValue(Evidence evidence, double significance) =>
        MeanTest.AtFaceValue(evidence.Summary, evidence.Deviation.NearestAllowedMean) <= significance;

    // The miss is real unless outcomes too rare to have been drawn make up for it.
    private static Finding Unexplained(Finding seen, Evidence evidence, double significance)
    {
        const string reason = "The replications vary too little to explain that, but rare values that were never drawn could.";
        return BiasNeed.ToConfirmMiss(evidence, significance) is WideDouble needed
            ? seen.Needs(needed, reason)
            : seen.Concluding(Verdict.Inconclusive, reason, ReplicationAdvice.MissingMass);
    }

    private static string Describe(Evidence evidence)
    {
        SampleSummary sample = evidence.Summary;

        // Enough digits to tell the two apart.
        int digits = Figure.Rounded(evidence.Exact, 6) == Figure.Rounded(sample.Mean, 6) ? 12 : 6;
        string exact = Figure.Rounded(evidence.Exact, digits);
        string mean = Figure.Rounded(sample.Mean, digits);
        if (sample.Hits == 0)
            return $"No hits in {Figure.Count(sample.Count, "replication")}; the exact value is {exact}.";
        if (evidence.Exact.IsZero)
            return $"The mean is {mean} and the exact value 0.";
        WideDouble ratio = sample.Mean / evidence.Exact;
        if (ratio >= 3 || (ratio > 0 && ratio <= 0.1))
            return $"The mean {mean} is {Figure.Rounded(ratio)} times the exact {exact}.";
        WideDouble relative = (sample.Mean - evidence.Exact) / evidence.Exact.Abs();
        return $"The mean {mean} is {Figure.Percent(relative.Abs(), 2)} {(relative < 0 ? "below" : "above")} the exact {exact}.";
    }
}
