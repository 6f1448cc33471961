using RareVerify.Numerics;

namespace RareVerify.Checks;

/// <summary>
/// For the estimators of the time to failure, which are biased by design. It keeps apart a fault in the code, where the runs
/// stray from the method's limit, and the method's own bias, where that limit strays from the exact law.
/// </summary>
internal sealed class AccuracyCheck : ICheck
{
    /// <summary>How far the estimated distribution function may lie from the exact one, anywhere.</summary>
    public const double LargestGap = 0.01;

    /// <summary>The relative bias that the measure asked for may have.</summary>
    public const double LargestBias = 0.05;

    /// <summary>The times that are judged, as multiples of the mean time to failure.</summary>
    public static IReadOnlyList<double> Times { get; } = [0.01, 0.03, 0.1, 0.2, 0.4, 0.7, 1, 1.5, 2, 3, 4, 5];

    public string Name => "accuracy";

    public bool IsRelevant(Evidence evidence) => evidence.Accuracy is not null;

    public Assessment Assess(Evidence evidence, double level)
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

        double Chance(WideDouble excess, WideDouble error) =>
            excess > 0 ? BetaLaw.StudentTwoSided(runs.Count - 1, (excess / error).ToDouble()) : 1;

        // A skewed point, where few runs see a cycle that short, says nothing.
        AccuracyPoint[] judged = [.. points.Where(point => point.EffectiveRuns >= CoverageRuns.FewestRuns / 5)];
        double OffLimit(AccuracyPoint point) =>
            point.Limit is WideDouble limit
                ? Chance(
                    (point.Exact + point.Bias - limit).Abs()
                        - (Evidence.RunBias * point.BiasError * Math.Sqrt(runs.Count))
                        - (1e-6 * limit),
                    point.BiasError
                )
                : 1;
        double OffExact(AccuracyPoint point) =>
            point.Limit is WideDouble limit
                ? ((limit - point.Exact).Abs() > LargestGap ? 0 : 1)
                : Chance(point.Bias.Abs() - LargestGap, point.BiasError);

        AccuracyPoint? stray = judged.MinBy(OffLimit);
        AccuracyPoint widest = points.MaxBy(point => point.OwnBias.Abs())!;
        WideDouble bias = (runs.Mean - evidence.Exact) / evidence.Exact,
            biasError = runs.StandardError / evidence.Exact;
        double tests = judged.Length + points.Count + 1,
            ofCode = tests * (stray is null ? 1 : OffLimit(stray));
        double ofMethod =
            tests
            * Math.Min(
                points.Min(OffExact),
                runs.EffectiveCount >= 10 || runs.Squares.IsZero && runs.Hits > 0 ? Chance(bias.Abs() - LargestBias, biasError) : 1
            );
        string seen =
            $"Over {Figure.Count(runs.Count, "run")}, the measure has a bias of {Figure.Percent(bias, 2)} ({Figure.Percent(bias - (1.96 * biasError), 2)} to {Figure.Percent(bias + (1.96 * biasError), 2)}). "
            + $"The method's own bias is largest at t = {Figure.Rounded(widest.Time)}, with {Figure.Rounded(widest.OwnBias, 2)}, and the root mean squared error reaches {Figure.Rounded(points.Max(point => point.Mse).Sqrt(), 2)}.";
        int limits = judged.Count(point => point.Limit is not null);
        Finding pass = finding with
        {
            Message =
                $"{seen} The runs agree with the method's exact limit at {(limits == points.Count ? "all" : $"the {limits} that could be judged of")} {points.Count} times.",
        };
        Finding failure =
            ofCode <= Math.Max(level, ofMethod)
                ? finding with
                {
                    Message =
                        $"At t = {Figure.Rounded(stray!.Time)} the runs average {Figure.Rounded(stray.Exact + stray.Bias, 6)}, but the method's exact limit is {Figure.Rounded(stray.Limit ?? 0, 6)}. That is not the method's own bias.",
                    Advice =
                        "The runs are too short for their change of measure, or the code is at fault. Raise the option cycles, and check the change of measure on gamma.",
                }
                : finding with
                {
                    Message =
                        $"{seen} That is more than the {Figure.Percent(LargestBias)} on the measure, or the {Figure.Rounded(LargestGap)} along t, that is tolerated. The runs agree with the method's limit, so its code is not the cause.",
                    Advice = "The event is not rare enough, or the time too short, for this approximation: use bootstrap.",
                };
        return new(
            Math.Min(1, Math.Min(ofCode, ofMethod)),
            runs.Hits > 0 && bias.Abs() + (1.96 * biasError) <= LargestBias
                ? pass
                : (finding with { Message = seen }).Needs(
                    4.0 * runs.Count,
                    $"That does not show a bias below {Figure.Percent(LargestBias)}."
                ),
            failure with
            {
                Verdict = Verdict.Fail,
            }
        );
    }
}
