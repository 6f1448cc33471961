using RareVerify.Checks.Bias;
using RareVerify.Checks.Coverage;
using RareVerify.Numerics;

namespace RareVerify.Checks;

/// <summary>
/// For the estimators of the time to failure, which are biased by design. It keeps apart a fault in the code, where the runs
/// stray from the method's limit, and the method's own bias, where that limit strays from the exact law.
/// </summary>
internal sealed class AccuracyCheck : ICheck
{
    public const string CheckName = "accuracy";

    /// <summary>How far the estimated distribution function may lie from the exact one, anywhere.</summary>
    public const double LargestGap = 0.01;

    /// <summary>The relative bias that the measure asked for may have, unless a tolerance is given.</summary>
    public const double LargestBias = 0.05;

    /// <summary>The times that are judged, as multiples of the mean time to failure.</summary>
    public static IReadOnlyList<double> Times { get; } = [0.01, 0.03, 0.1, 0.2, 0.4, 0.7, 1, 1.5, 2, 3, 4, 5];

    public string Name => CheckName;

    public bool IsRelevant(Evidence evidence) => evidence.Accuracy is not null;

    public Assessment Assess(Evidence evidence, double significance)
    {
        if (evidence.Accuracy is not IReadOnlyList<AccuracyPoint> points)
            return Assessment.Skipped(Name, "Only an estimator of the whole distribution of the time to failure has a curve to judge.");
        SampleSummary runs = evidence.Summary;
        Finding finding = new(Name, Verdict.Pass, "") { Observed = runs.Mean, Expected = evidence.Exact };
        if (runs.Count < CoverageRuns.FewestRuns)
        {
            return Assessment.Certain(
                finding.Needs(4 * CoverageRuns.FewestRuns, $"There are {Figure.Count(runs.Count, "run")}, too few to judge by.")
            );
        }

        // A skewed point, where few runs see a cycle that short, says nothing.
        AccuracyPoint[] judged = [.. points.Where(point => point.EffectiveRuns >= CoverageRuns.FewestRuns / 5)];
        double tests = judged.Length + points.Count + 1;
        AccuracyPoint? farthest = judged.MinBy(point => ChanceOffLimit(point, runs.Count));
        double chanceOfCode = tests * (farthest is null ? 1 : ChanceOffLimit(farthest, runs.Count));

        WideDouble bias = (runs.Mean - evidence.Exact) / evidence.Exact;
        WideDouble biasError = runs.StandardError / evidence.Exact;
        double tolerance = evidence.Tolerance ?? LargestBias;
        bool showsBias = runs.EffectiveCount >= 10 || (runs.Squares.IsZero && runs.Hits > 0);
        double chanceOfBias = showsBias ? Chance(bias.Abs() - tolerance, biasError, runs.Count) : 1;
        double chanceOfMethod = tests * Math.Min(points.Min(point => ChanceOffExact(point, runs.Count)), chanceOfBias);

        finding = finding with { Message = Describe(points, runs.Count, bias, biasError) };
        bool isShownAccurate = runs.Hits > 0 && bias.Abs() + (1.96 * biasError) <= tolerance;
        Finding retained = isShownAccurate
            ? Agreeing(finding, judged.Count(point => point.Limit is not null), points.Count, tolerance)
            : Undecided(finding, evidence, bias, biasError, tolerance, significance / tests);
        bool blamesCode = chanceOfCode <= Math.Max(significance, chanceOfMethod);
        Finding failure = blamesCode ? OffLimit(finding, farthest!) : OffExact(finding, tolerance);
        return new(Math.Min(1, Math.Min(chanceOfCode, chanceOfMethod)), retained, failure);
    }

    private static double Chance(WideDouble excess, WideDouble error, long runs) =>
        excess > 0 ? BetaLaw.StudentTwoSided(runs - 1, (excess / error).ToDouble()) : 1;

    // Of runs this far from the method's limit, if the code is right.
    private static double ChanceOffLimit(AccuracyPoint point, long runs)
    {
        if (point.Limit is not WideDouble limit)
            return 1;
        WideDouble distance = (point.Exact + point.Bias - limit).Abs();
        WideDouble biasOfARun = Deviation.RunBias * point.BiasError * Math.Sqrt(runs);
        return Chance(distance - biasOfARun - (1e-6 * limit), point.BiasError, runs);
    }

    // Of what is seen, if the method's limit lies within the gap that is tolerated.
    private static double ChanceOffExact(AccuracyPoint point, long runs)
    {
        if (point.Limit is not WideDouble limit)
            return Chance(point.Bias.Abs() - LargestGap, point.BiasError, runs);
        return (limit - point.Exact).Abs() > LargestGap ? 0 : 1;
    }

    private static string Describe(IReadOnlyList<AccuracyPoint> points, long runs, WideDouble bias, WideDouble biasError)
    {
        AccuracyPoint widest = points.MaxBy(point => point.OwnBias.Abs())!;
        string interval = $"{Figure.Percent(bias - (1.96 * biasError), 2)} to {Figure.Percent(bias + (1.96 * biasError), 2)}";
        return $"Over {Figure.Count(runs, "run")}, the measure has a bias of {Figure.Percent(bias, 2)} ({interval}). "
            + $"The method's own bias is largest at t = {Figure.Rounded(widest.Time)}, with {Figure.Rounded(widest.OwnBias, 2)}, "
            + $"and the root mean squared error reaches {Figure.Rounded(points.Max(point => point.Mse).Sqrt(), 2)}.";
    }

    private static Finding Agreeing(Finding seen, int judgedTimes, int allTimes, double tolerance)
    {
        string which = judgedTimes == allTimes ? "all" : $"the {judgedTimes} that could be judged of";
        return seen.Passing(
            $"The runs agree with the method's exact limit at {which} {allTimes} times.",
            $"the method's own bias below {Figure.Percent(tolerance)}"
        );
    }

    // The runs must shrink the error until the bias that is seen lies clear of the tolerance, on its own side.
    private static Finding Undecided(Finding seen, Evidence evidence, WideDouble bias, WideDouble biasError, double tolerance, double level)
    {
        bool mayBeUnbiased = bias.Abs() <= 3 * biasError;
        WideDouble gap = mayBeUnbiased ? WideDouble.Max(tolerance - bias.Abs(), tolerance / 2) : (tolerance - bias.Abs()).Abs();
        WideDouble needed = evidence.Advice.VarianceMargin * BiasNeed.ToResolve(gap, evidence.Trust.LikelyMoments, evidence.Exact, level);
        return evidence.Advice.Needs(seen, needed, $"That does not show a bias below {Figure.Percent(tolerance)}.");
    }

    private static Finding OffLimit(Finding seen, AccuracyPoint point) =>
        seen with
        {
            Verdict = Verdict.Fail,
            Message =
                $"At t = {Figure.Rounded(point.Time)} the runs average {Figure.Rounded(point.Exact + point.Bias, 6)}, "
                + $"but the method's exact limit is {Figure.Rounded(point.Limit ?? 0, 6)}. That is not the method's own bias.",
            Advice =
                "The runs are too short for their change of measure, or the code is at fault. Raise the option cycles, and check the change of measure on gamma.",
        };

    private static Finding OffExact(Finding seen, double tolerance) =>
        seen with
        {
            Verdict = Verdict.Fail,
            Message =
                $"{seen.Message} That is more than the {Figure.Percent(tolerance)} on the measure, "
                + $"or the {Figure.Rounded(LargestGap)} along t, that is tolerated. "
                + "The runs agree with the method's limit, so its code is not the cause.",
            Advice = "The event is not rare enough, or the time too short, for this approximation: use bootstrap.",
        };
}
