using RareVerify.Checks.Bias;
using RareVerify.Numerics;

namespace RareVerify.Checks;

/// <summary>Is the variance finite, and does the sample's match the exact one?</summary>
internal sealed class VarianceCheck : ICheck
{
    public const string Unknown = "The exact variance of this estimator on this model is not known.";
    public const string Advice =
        "The code does not sample as the method says: compare its probabilities, effort and weights with the description.";

    // A sample that could not have shown this relative error in the variance is no evidence for a pass.
    private const double LargestDetectableError = 0.5;

    public string Name => "variance";

    public Assessment Assess(Evidence evidence, double significance)
    {
        if (evidence.ExactMoments is not Moments exact)
            return Assessment.Skipped(Name, Unknown);
        SampleSummary sample = evidence.Summary;
        string seen = $"The sample variance is {Figure.Rounded(sample.Variance, 4)} and the exact one {Figure.Rounded(exact.Variance, 4)}.";
        Finding finding = new(Name, Verdict.Pass, seen) { Observed = sample.Variance, Expected = exact.Variance };
        if (!exact.Variance.IsFinite)
            return Assessment.Certain(Infinite(finding, sample));
        if (evidence.Deviation.IsExactConstant)
            return Assessment.Skipped(Name, Deviation.ConstantReason);

        WideDouble Error(Moments moments) => (WideDouble.Max(0, moments.Fourth - moments.Variance.Pow(2)) / sample.Count).Sqrt();
        // Estimating the mean moves the variance by z^2 / n of itself, which is all the error there is for a fair coin.
        WideDouble allowance = (exact.Variance * ((30.0 / sample.Count) + 1e-6)) + evidence.OracleError.Pow(2);
        WideDouble excess = (sample.Variance - exact.Variance).Abs() - allowance;
        // Squares are skewed to the right. The exact error bounds a shortfall, and the sample's own bounds an excess.
        WideDouble error = WideDouble.Max(
            Error(sample.Variance < exact.Variance ? exact : evidence.Trust.LikelyMoments),
            Error(sample.Moments)
        );
        if (!error.IsFinite && sample.Variance > exact.Variance)
            error = Error(sample.Moments);
        double z = NormalLaw.UpperQuantile(significance / 2) + MeanTest.PowerQuantile;
        WideDouble unseen = evidence.Trust.LeavesTailUnseen ? MomentTrust.UnseenVariance : 0;
        WideDouble detectable = exact.Variance.IsZero
            ? 0
            : unseen + (((z * Error(evidence.Trust.LikelyMoments)) + allowance) / exact.Variance);
        string shown = Figure.Percent(detectable, 2);
        WideDouble needed =
            evidence.Advice.ShapeMargin * (120 + (evidence.Trust.LikelyMoments.Kurtosis * (z / (LargestDetectableError - unseen)).Pow(2)));
        Finding retained =
            detectable <= LargestDetectableError
                ? finding.Passing($"An error of {shown} would have shown.", $"variance within {shown} of the exact one")
                : evidence.Advice.Needs(finding, needed, "Too few of the values that carry the variance were drawn.");
        return new(
            excess > 0 && sample.Count > 1 ? NormalLaw.TwoSided((excess / error).ToDouble()) : 1,
            retained,
            finding with
            {
                Verdict = Verdict.Fail,
                Message = $"{seen} Chance does not explain the difference.",
                Advice = Advice,
            }
        );
    }

    private static Finding Infinite(Finding finding, SampleSummary sample) =>
        finding with
        {
            Verdict = Verdict.Fail,
            Message =
                "The exact variance is infinite: each turn around some cycle raises the squared likelihood ratio by more than it lowers the path's probability. "
                + $"The sample's {Figure.Rounded(sample.Variance)} hides that, and no interval from it can be trusted.",
            Advice = "Bias the jumps on likely cycles less, or use splitting, whose weights are bounded.",
        };
}
