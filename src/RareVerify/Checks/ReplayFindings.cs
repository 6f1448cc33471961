using RareVerify.Checks.Bias;
using RareVerify.Exact;
using RareVerify.Numerics;
using RareVerify.Sampling.Exhaustive;

namespace RareVerify.Checks;

/// <summary>What an exhaustive replay shows of the mean and the variance. No chance enters, so these take no share of alpha.</summary>
internal static class ReplayFindings
{
    // The oracle's accuracy, and as much again for the replay's own rounding.
    private const double Accuracy = 2 * ExactValue.Accuracy;
    private const double VarianceTolerance = 1e-8;

    /// <param name="replay">What was explored.</param>
    /// <param name="exact">The right value, and its rounding if a user stated it.</param>
    /// <param name="tolerance">The relative bias that matters; null if any does.</param>
    public static Finding Bias(Exploration replay, ExactValue exact, double? tolerance)
    {
        WideDouble miss = replay.Mean - exact.Value;
        WideDouble allowed = (Accuracy + (tolerance ?? 0)) * exact.Value.Abs();
        WideDouble Relative(WideDouble amount) => exact.Value.IsZero ? amount : amount / exact.Value.Abs();
        bool isWhole = replay.ProbabilityLeft.IsZero;
        Finding seen = Seen(replay, exact.Value);
        if (isWhole && miss.Abs() > allowed && miss.Abs() <= allowed + exact.Rounding)
            return BiasCheck.Rounded(seen);

        // Values that are never negative can only add to a mean that is too high already.
        if (isWhole ? miss.Abs() > allowed : miss > allowed + exact.Rounding && replay.Least >= 0)
        {
            string kind = exact.Value.IsZero ? "bias" : "relative bias";
            string size = $"{(isWhole ? "a" : "at least a")} {kind} of {Figure.Rounded(Relative(miss))}";
            string advice =
                "Work out by hand what those branches should score."
                + (miss < 0 ? " If they are right, a branch that should score is never taken." : "");
            return seen.Concluding(Verdict.Fail, $"That is {size}. {Heaviest(replay)}", advice) with { DetectableBias = Relative(allowed) };
        }

        WideDouble leftAtMost = replay.ProbabilityLeft * WideDouble.Max(replay.Greatest, -replay.Least);
        if (miss.Abs() <= allowed && leftAtMost <= allowed - (tolerance is null ? 0 : miss.Abs()) && replay.ProbabilityLeft <= Accuracy)
        {
            string limit = tolerance is double given ? $"the tolerance of {Figure.Percent(given)}" : "the oracle's accuracy";
            string proviso = isWhole ? "" : ", if no branch left scores more than the largest seen";
            BiasInterval? interval = exact.Value.IsZero
                ? null
                : BiasInterval.OfMeans(replay.Mean - leftAtMost, replay.Mean + leftAtMost, exact.Value, 1);
            return seen.Passing($"They agree within {limit}{proviso}.", interval?.Claim ?? "a mean of 0, as the exact value is") with
            {
                DetectableBias = Relative(allowed + leftAtMost),
                BiasInterval = interval,
            };
        }

        WideDouble meanOfRest = (miss.Abs() <= Accuracy * exact.Value.Abs() ? 0 : -miss) / replay.ProbabilityLeft;
        return seen.Concluding(
            Verdict.Inconclusive,
            $"The branches left must average {Figure.Rounded(meanOfRest)}; the largest value seen is {Figure.Rounded(replay.Greatest)}.",
            "Replay it on a smaller model, or one without cycles; or raise --replications, which here counts branches."
        );
    }

    public static Finding Variance(Exploration replay, Moments? exact)
    {
        const string name = "variance";
        if (exact is not Moments known || !replay.ProbabilityLeft.IsZero)
            return new(name, Verdict.Skipped, exact is null ? VarianceCheck.Unknown : "Only a finished replay gives the variance.");

        bool agrees = (replay.Variance - known.Variance).Abs() <= (VarianceTolerance * replay.Variance) + (Accuracy * known.Mean).Pow(2);
        return new(
            name,
            agrees ? Verdict.Pass : Verdict.Fail,
            $"The replayed variance is {Figure.Rounded(replay.Variance, 10)} and the exact one {Figure.Rounded(known.Variance, 10)}.",
            agrees ? null : VarianceCheck.Advice
        )
        {
            Observed = replay.Variance,
            Expected = known.Variance,
            Claim = agrees ? "the exact variance" : null,
        };
    }

    private static Finding Seen(Exploration replay, WideDouble exact)
    {
        bool isWhole = replay.ProbabilityLeft.IsZero;
        string branches = Figure.Count(replay.Branches, "branch");
        string mean = Figure.Rounded(replay.Mean, 13);
        string explored = isWhole
            ? $"Over all {branches} the mean is {mean} and the variance {Figure.Rounded(replay.Variance, 10)}"
            : $"The {branches} explored give {mean} of the mean, and leave a probability of {Figure.Rounded(replay.ProbabilityLeft)}";
        WideDouble least = isWhole || replay.Least >= 0 ? replay.Mean : -WideDouble.Infinity;
        return new(BiasCheck.CheckName, Verdict.Pass, $"{explored}; the exact value is {Figure.Rounded(exact, 13)}.")
        {
            Observed = replay.Mean,
            Expected = exact,
            BiasInterval = exact.IsZero ? null : BiasInterval.OfMeans(least, isWhole ? replay.Mean : WideDouble.Infinity, exact, 1),
        };
    }

    private static string Heaviest(Exploration replay) =>
        string.Join(
            " ",
            replay.Heaviest.Select(
                (branch, rank) =>
                    $"{(rank == 0 ? "The choices that add most" : "Next")}: {branch.Choices}, which have probability {Figure.Rounded(branch.Probability, 6)} and score {Figure.Rounded(branch.Value, 12)}."
            )
        );
}
