using RareVerify.Numerics;

namespace RareVerify.Checks;

/// <summary>Does the sample variance match the exact one?</summary>
internal sealed class VarianceCheck : ICheck
{
    // A sample that could not have shown this relative error in the variance is no evidence for a pass.
    private const double LargestDetectableError = 0.5;

    public string Name => "variance";

    public Assessment Assess(Evidence evidence, double level)
    {
        if (evidence.IsExactConstant)
            return Assessment.Skipped(Name, Evidence.ConstantReason);
        if (evidence.ExactMoments is not Moments exact)
            return Assessment.Skipped(Name, "The exact variance of this estimator on this model is not known.");
        SampleSummary sample = evidence.Summary;
        WideDouble SquaredError(Moments moments) => WideDouble.Max(0, moments.Fourth - moments.Variance.Pow(2)) / sample.Count;
        // Squares are skewed to the right. The exact error bounds a shortfall, and the sample's own bounds an excess.
        WideDouble error = WideDouble.Max(SquaredError(exact), SquaredError(sample.Moments)).Sqrt();
        // Estimating the mean moves the variance by z^2 / n of itself, which is all the error there is for a fair coin.
        WideDouble allowance = (exact.Variance * ((30.0 / sample.Count) + 1e-6)) + evidence.OracleError.Pow(2);
        WideDouble excess = (sample.Variance - exact.Variance).Abs() - allowance;
        double z = NormalLaw.UpperQuantile(level / 2) + MeanTest.PowerQuantile;
        WideDouble detectable = exact.Variance.IsZero ? 0 : ((z * SquaredError(exact).Sqrt()) + allowance) / exact.Variance;

        string seen = $"The sample variance is {Figure.Rounded(sample.Variance, 4)} and the exact one {Figure.Rounded(exact.Variance, 4)}.";
        Finding finding = new(Name, Verdict.Pass, seen) { Observed = sample.Variance, Expected = exact.Variance };
        Finding retained =
            detectable <= LargestDetectableError
                ? finding with
                {
                    Message = $"{seen} An error of {Figure.Percent(detectable, 2)} would have shown.",
                }
                : finding.Needs(
                    evidence.AtLeast(exact.Kurtosis * Math.Pow(z / LargestDetectableError, 2)),
                    "The sample is too small to compare them."
                );
        return new(
            excess > 0 && sample.Count > 1 ? NormalLaw.TwoSided((excess / error).ToDouble()) : 1,
            retained,
            finding with
            {
                Verdict = Verdict.Fail,
                Message = $"{seen} Chance does not explain the difference.",
                Advice = "The code does not sample as the method says: compare its probabilities, effort and weights with the description.",
            }
        );
    }
}
