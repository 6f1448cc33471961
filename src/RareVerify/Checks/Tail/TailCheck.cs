using RareVerify.Numerics;

namespace RareVerify.Checks.Tail;

/// <summary>
/// Do the largest values thin out fast enough for a finite variance? No sample can prove that they do not, so only an oracle fails it.
/// </summary>
internal sealed class TailCheck : ICheck
{
    public const string CheckName = "tail";

    private const string Remedy = "Bound the weights: tilt the likely paths less, mix in some untilted sampling, or use splitting.";

    public string Name => CheckName;

    public bool SharesAlpha => false;

    /// <summary>For any finding that an infinite variance keeps from passing.</summary>
    public static string Advice(Evidence evidence) =>
        evidence is { ExactMoments: null, Tail.IsBorderline: true }
            ? $"{Remedy} The shape is near 0.5, and a much larger sample may put it on either side."
            : $"{Remedy} While the tail keeps this shape, more replications do not help.";

    public Assessment Assess(Evidence evidence, double significance)
    {
        if (evidence.Deviation.IsExactConstant)
            return Assessment.Skipped(Name, Deviation.ConstantReason);
        Finding seen = new(Name, Verdict.Pass, Describe(evidence.Tail)) { Observed = evidence.Tail?.Shape };
        if (evidence.ExactMoments is { Variance.IsFinite: false })
            return Assessment.Proved(seen.Concluding(Verdict.Fail, "The exact variance is infinite.", Advice(evidence)));
        if (evidence.Tail is not TailFit fit)
            return Assessment.Skipped(Name, seen.Message);
        if (evidence.ExactMoments is not null)
            return Assessment.Proved(seen.Passing("The exact variance is finite.", "a finite variance"));
        if (evidence.Trust.VarianceLooksInfinite)
        {
            const string meaning =
                "Above 0.5 the variance looks infinite, and no standard error or interval from the sample can be trusted.";
            return Assessment.Proved(seen.Concluding(Verdict.Inconclusive, meaning, Advice(evidence)));
        }

        return Assessment.Proved(
            fit.IsSharp
                ? seen.Passing("The variance looks finite.", "no sign of a heavy tail")
                : seen.Concluding(Verdict.Skipped, "So few cannot tell that from 0.5, the bound for a finite variance.", null)
        );
    }

    private static string Describe(TailFit? fit) =>
        fit switch
        {
            null => $"Fewer than {TailFit.FewestHits} replications score, too few to show a tail.",
            { Shape: not double } => $"The {Figure.Count(fit.Count)} largest values are all equal.",
            { LevelsOff: true } => $"The largest values level off, with the shape k = {Figure.Rounded(fit.Shape.Value, 2)} at the top.",
            _ => $"The {Figure.Count(fit.Count)} largest values have the shape k = {Figure.Rounded(fit.Shape.Value, 2)}.",
        };
}
