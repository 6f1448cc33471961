using RareVerify.Numerics;

namespace RareVerify.Checks.Coverage;

/// <summary>Do intervals cover as often as they claim? An exact binomial test at each confidence, against the runs' tolerance.</summary>
internal sealed class CoverageCheck : ICheck
{
    public const string CheckName = "coverage";

    public static IReadOnlyList<double> Confidences { get; } = [0.90, 0.95, 0.99];

    public string Name => CheckName;

    /// <summary>A remedy, with a word for the user who has allowed some bias.</summary>
    public static string Advice(Evidence evidence, string remedy) =>
        evidence.Tolerance is null
            ? remedy
            : $"{remedy} The tolerance bears on bias alone: a bias within it can still keep narrow intervals from covering.";

    public Assessment Assess(Evidence evidence, double significance)
    {
        CoverageRuns runs = evidence.Runs;
        if (runs.Exemption(Name) is Assessment exemption)
            return exemption;
        if (runs.Shortage(Name) is not Assessment shortage)
            return Test(evidence, significance);
        if (!evidence.HoldsRuns)
            return GrossMiss.Of(evidence, Name) is Finding gross ? Assessment.Certain(gross) : shortage;

        // Runs that state their own intervals can fail when they are too few to pass.
        Assessment test = Test(evidence, significance);
        return test.PValue <= significance && evidence.Summary.Hits > 0 ? test : shortage;
    }

    // The true coverage of the intervals that claim this confidence, at which their test fails 9 times in 10.
    private static double Detectable(CoverageRuns runs, double claimed, double significance)
    {
        int count = runs.CoveringConfidences.Count;
        int failing = Enumerable
            .Range(0, count)
            .TakeWhile(covering => BetaLaw.BinomialAtMost(covering, count, runs.LeastCoverage(claimed)) <= significance)
            .Count();
        return failing == 0 ? 0 : BetaLaw.LowerQuantile(failing, count - failing + 1, 0.1);
    }

    private Assessment Test(Evidence evidence, double significance)
    {
        CoverageRuns runs = evidence.Runs;
        int count = runs.CoveringConfidences.Count;
        IReadOnlyList<double> judged = runs.StatedConfidence is double stated ? [stated] : Confidences;
        double usual = runs.StatedConfidence ?? 0.95;
        double Share(double claimed) => (double)runs.Covering(claimed) / count;
        double Shortfall(double claimed) => BetaLaw.BinomialAtMost(runs.Covering(claimed), count, runs.LeastCoverage(claimed));
        double worst = judged.MinBy(Shortfall);
        IEnumerable<string> shares = judged.Select(claimed => $"{Figure.Percent(Share(claimed))} cover at {Figure.Percent(claimed)}");
        Finding seen = new(Name, Verdict.Pass, $"Of {runs.Description}, {string.Join(", ", shares)}.")
        {
            Observed = Share(worst),
            Expected = worst,
        };

        bool isWide = judged.Any(claimed => BetaLaw.BinomialAtLeast(runs.Covering(claimed), count, claimed) <= significance);
        string note = isWide ? " Note: that is more often than claimed, so the intervals are wider than they need be." : "";
        string detectable = Figure.Percent(Detectable(runs, usual, significance / judged.Count), 2);
        string remedy = evidence.HoldsRuns
            ? "If bias fails too, mend that first. Otherwise the runs state too small an error: check its formula, "
                + "and that a run is long enough for its skew and does not stop because its error looks small."
            : "If bias fails too, mend that first. Otherwise the standard error is too small: look for dependence between replications.";
        return new(
            Math.Min(1, judged.Count * Shortfall(worst)),
            seen.Passing(
                $"A true coverage of {detectable} at {Figure.Percent(usual)} would have shown.{note}",
                $"{Figure.Percent(usual)} intervals cover more than {detectable}"
            ),
            seen.Concluding(
                Verdict.Fail,
                $"At {Figure.Percent(worst)} that is well below the {Figure.Percent(runs.LeastCoverage(worst))} tolerated.",
                Advice(evidence, remedy)
            )
        );
    }
}
