using RareVerify.Exact;
using RareVerify.Numerics;
using RareVerify.Sampling.Exhaustive;

namespace RareVerify.Checks;

/// <summary>What an exhaustive replay shows of the mean and the variance. No chance enters, so these take no share of alpha.</summary>
internal static class ReplayFindings
{
    // The oracle's accuracy, and as much again for the replay's own rounding.
    private const double Tolerance = 2 * ExactValue.Accuracy;
    private const double VarianceTolerance = 1e-8;

    public static Finding Bias(Exploration replay, WideDouble exact, WideDouble rounding)
    {
        WideDouble miss = replay.Mean - exact,
            allowed = Tolerance * exact.Abs();
        WideDouble Relative(WideDouble amount) => exact.IsZero ? amount : amount / exact.Abs();
        bool isWhole = replay.ProbabilityLeft.IsZero;
        string explored = isWhole
            ? $"Over all {Figure.Count(replay.Branches, "branch")} the mean is {Figure.Rounded(replay.Mean, 13)} and the variance {Figure.Rounded(replay.Variance, 10)}"
            : $"The {Figure.Count(replay.Branches, "branch")} explored give {Figure.Rounded(replay.Mean, 13)} of the mean, and leave a probability of {Figure.Rounded(replay.ProbabilityLeft)}";
        string seen = $"{explored}; the exact value is {Figure.Rounded(exact, 13)}.";
        Finding finding = new("bias", Verdict.Pass, seen) { Observed = replay.Mean, Expected = exact };

        if (isWhole && miss.Abs() > allowed && miss.Abs() <= rounding)
            return BiasCheck.Rounded(finding);

        // Values that are never negative can only add to a mean that is too high already.
        if (isWhole ? miss.Abs() > allowed : miss > allowed + rounding && replay.Least >= 0)
        {
            return finding with
            {
                Verdict = Verdict.Fail,
                Message =
                    $"{seen} That is {(isWhole ? "a" : "at least a")} {(exact.IsZero ? "" : "relative ")}bias of {Figure.Rounded(Relative(miss))}. {Heaviest(replay)}".TrimEnd(),
                Advice =
                    "Work out by hand what those branches should score."
                    + (miss < 0 ? " If they are right, a branch that should score is never taken." : ""),
                DetectableBias = Relative(allowed),
            };
        }

        WideDouble leftAtMost = replay.ProbabilityLeft * WideDouble.Max(replay.Greatest, -replay.Least);
        if (miss.Abs() <= allowed && leftAtMost <= allowed && (isWhole || replay.ProbabilityLeft <= Tolerance))
        {
            return finding with
            {
                Message =
                    $"{seen} They agree within the oracle's accuracy{(isWhole ? "" : ", if no branch left scores more than the largest seen")}.",
                DetectableBias = Relative(allowed + leftAtMost),
            };
        }

        return finding with
        {
            Verdict = Verdict.Inconclusive,
            Message =
                $"{seen} The branches left must average {Figure.Rounded((miss.Abs() <= allowed ? 0 : -miss) / replay.ProbabilityLeft)}; the largest value seen is {Figure.Rounded(replay.Greatest)}.",
            Advice = "Replay it on a smaller model, or one without cycles; or raise --replications, which here counts branches.",
        };
    }

    public static Finding Variance(Exploration replay, Moments? exact)
    {
        const string name = "variance";
        if (exact is not Moments known || !replay.ProbabilityLeft.IsZero)
            return new(name, Verdict.Skipped, exact is null ? VarianceCheck.Unknown : "Only a finished replay gives the variance.");

        bool agrees = (replay.Variance - known.Variance).Abs() <= (VarianceTolerance * replay.Variance) + (Tolerance * known.Mean).Pow(2);
        return new(
            name,
            agrees ? Verdict.Pass : Verdict.Fail,
            $"The replayed variance is {Figure.Rounded(replay.Variance, 10)} and the exact one {Figure.Rounded(known.Variance, 10)}.",
            agrees ? null : VarianceCheck.Advice
        )
        {
            Observed = replay.Variance,
            Expected = known.Variance,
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
