using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Checks.Coverage;

/// <summary>The intervals of whole runs, as the confidence at which each begins to cover.</summary>
internal static class RunIntervals
{
    // Few batches give an interval by Student's law.
    private static readonly double[] DegreesOfFreedom = [30, 15, 9, 6, 4, 3, 2];

    /// <summary>
    /// In rising order. A stated interval fixes just one confidence. For the others it is widened and narrowed as a normal interval would
    /// be, or as Student's if that fits better, so that no run is blamed for our guess.
    /// </summary>
    public static double[] CoveringConfidences(IReadOnlyList<WholeRun> runs, WideDouble exact, WideDouble accuracy)
    {
        double[] distances = [.. runs.Select(run => run.Distance(exact, accuracy)).Order()];
        if (runs[0].Interval is not StatedInterval stated)
            return [.. distances.Select(distance => 1 - NormalLaw.TwoSided(distance))];

        double tail = (1 - stated.Confidence) / 2;
        double[] Under(double quantile, Func<double, double> twoSided) =>
            [.. distances.Select(reach => reach > 1e6 ? 1 : 1 - twoSided(reach * quantile))];
        return DegreesOfFreedom
            .Select(degrees => Under(BetaLaw.StudentUpperQuantile(degrees, tail), t => BetaLaw.StudentTwoSided(degrees, t)))
            .Prepend(Under(NormalLaw.UpperQuantile(tail), NormalLaw.TwoSided))
            .MinBy(confidences => Uniformity.KolmogorovSmirnov(confidences))!;
    }

    /// <summary>
    /// The share of the runs that have the commonest estimate, if any is repeated. Coverage moves in steps of about that size.
    /// </summary>
    public static double LargestTie(IReadOnlyList<WholeRun> runs) =>
        (runs.CountBy(run => run.Estimate.Value).Max(tie => tie.Value) - 1.0) / runs.Count;
}
