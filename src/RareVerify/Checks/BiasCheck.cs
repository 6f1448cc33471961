using RareVerify.Numerics;

namespace RareVerify.Checks;

/// <summary>Is the mean the exact value?</summary>
internal sealed class BiasCheck : ICheck
{
    /// <summary>A sample that could not have shown this relative bias is no evidence for a pass.</summary>
    public const double LargestDetectableBias = 0.25;

    public string Name => "bias";

    /// <summary>About how many replications with these moments a pass needs.</summary>
    public static WideDouble ReplicationsNeeded(Moments moments, WideDouble exact, double significance, bool isExact)
    {
        double standardErrors = 1.3 * (NormalLaw.UpperQuantile(significance / 2) + MeanTest.PowerQuantile);
        WideDouble byChebyshev = moments.Variance * (((1 / Math.Sqrt(significance)) + 4) / (LargestDetectableBias * exact)).Pow(2);
        WideDouble forPower = exact.IsZero ? 0 : moments.Variance * (standardErrors / (LargestDetectableBias * exact)).Pow(2);
        return WideDouble.Max(
            WideDouble.Max(100, forPower),
            WideDouble.Min(MomentTrust.TrustedCount * moments.Kurtosis, isExact ? byChebyshev : WideDouble.Infinity)
        );
    }

    public Assessment Assess(Evidence evidence, double significance)
    {
        SampleSummary sample = evidence.Summary;
        Finding finding = new(Name, Verdict.Pass, Describe(evidence)) { Observed = sample.Mean, Expected = evidence.Exact };
        if (evidence.IsBiasedByDesign)
            return Assessment.Skipped(Name, "The method is biased by design, and accuracy judges by how much.");
        if (evidence.ExactMoments is { Mean: WideDouble mean } && (mean - evidence.Exact).Abs() > 10 * evidence.OracleError)
            return Assessment.Proved(Uncovered(finding, mean, evidence.Exact));
        if (evidence.Deviation.IsExactConstant)
        {
            return Assessment.Certain(
                finding with
                {
                    Message = "Every replication equals the exact value.",
                    DetectableBias = Exact.ExactValue.Accuracy,
                }
            );
        }

        MeanTest test = MeanTest.Of(evidence, significance);
        WideDouble detectable = evidence.Exact.IsZero ? WideDouble.Infinity : test.Detectable / evidence.Exact.Abs();
        finding = finding with { DetectableBias = detectable };
        Finding failure = finding with
        {
            Verdict = Verdict.Fail,
            Message = $"{finding.Message} Chance does not explain that.",
            Advice =
                "Look for a wrong weight or a path that is never sampled. If the code is right, rare values carry so much of the mean that this many replications miss them.",
        };
        return new(
            test.PValue,
            Retained(finding, detectable, evidence, significance),
            evidence.Deviation.MayBeRounding ? Rounded(finding) : failure
        );
    }

    public static Finding Rounded(Finding finding) =>
        finding with
        {
            Verdict = Verdict.Inconclusive,
            Message = $"{finding.Message} The rounding of the expected value could explain that.",
            Advice = "Give the expected value to more digits.",
        };

    private static Finding Uncovered(Finding finding, WideDouble mean, WideDouble exact)
    {
        return finding with
        {
            Verdict = Verdict.Fail,
            Message =
                $"The estimator's exact mean is {Figure.Rounded(mean, 12)}, and lacks {Figure.Percent((exact - mean) / exact)} of the exact {Figure.Rounded(exact, 12)}.",
            Advice = "The change of measure gives no weight to some jump from which a down state can follow. Give every such jump some.",
            Observed = mean,
        };
    }

    private static Finding Retained(Finding finding, WideDouble detectable, Evidence evidence, double significance)
    {
        SampleSummary sample = evidence.Summary;
        WideDouble needed = evidence.AtLeast(
            ReplicationsNeeded(evidence.Trust.LikelyMoments, evidence.Exact, significance, evidence.ExactMoments is not null)
        );
        if (evidence.ExactMoments is { Variance.IsFinite: false })
            return finding.Needs(needed, "With an infinite variance that says little.");
        if (sample.Hits == 0)
            return finding.Needs(needed, "That is no evidence either way.");
        if (
            evidence.ExactMoments is null
            && (evidence.Trust.MayLackRareValues || detectable.IsFinite)
            && MeanTest.AtFaceValue(evidence) <= significance
        )
        {
            // The miss is real unless outcomes too rare to have been drawn make up for it.
            return finding.Needs(
                evidence.AtLeast(
                    MomentTrust.TrustedCount
                        * (
                            evidence.SimilarVariance.Value / evidence.Deviation.Miss.Pow(2)
                            ?? evidence.Exact.Abs() / evidence.Deviation.Miss
                        )
                ),
                "The replications vary too little to explain that, but rare values that were never drawn could."
            );
        }
        if (!detectable.IsFinite)
        {
            return finding.Needs(
                needed,
                $"About {Figure.Rounded(Math.Max(1, sample.EffectiveCount), 2)} of {Figure.Count(sample.Count)} replications carry the variance, too few to judge by."
            );
        }

        return detectable > LargestDetectableBias
            ? finding.Needs(needed, $"Only a bias of {Figure.Percent(detectable, 2)} or more would have shown.")
            : finding with
            {
                Message = $"{finding.Message} A bias of {Figure.Percent(detectable, 2)} would have shown.",
            };
    }

    private static string Describe(Evidence evidence)
    {
        SampleSummary sample = evidence.Summary;
        // Enough digits to tell the two apart.
        int digits = Figure.Rounded(evidence.Exact, 6) == Figure.Rounded(sample.Mean, 6) ? 12 : 6;
        string exact = Figure.Rounded(evidence.Exact, digits),
            mean = Figure.Rounded(sample.Mean, digits);
        if (sample.Hits == 0)
            return $"No hits in {Figure.Count(sample.Count, "replication")}; the exact value is {exact}.";
        if (evidence.Exact.IsZero)
            return $"The mean is {mean} and the exact value 0.";
        WideDouble relative = (sample.Mean - evidence.Exact) / evidence.Exact.Abs();
        return $"The mean {mean} is {Figure.Percent(relative.Abs(), 2)} {(relative < 0 ? "below" : "above")} the exact {exact}.";
    }
}
