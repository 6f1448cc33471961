using RareVerify.Numerics;

namespace RareVerify.Checks;

/// <summary>Do intervals cover as often as they claim? An exact binomial test at each confidence, against the runs' tolerance.</summary>
internal sealed class CoverageCheck : ICheck
{
    public static IReadOnlyList<double> Confidences { get; } = [0.90, 0.95, 0.99];

    public string Name => "coverage";

    // The true coverage of the 95% intervals at which the check fails 9 times in 10.
    private static double Detectable(CoverageRuns runs, double significance)
    {
        int count = runs.CoveringConfidences.Count;
        int failing = Enumerable
            .Range(0, count)
            .TakeWhile(covering => Confidences.Count * BetaLaw.BinomialAtMost(covering, count, runs.LeastCoverage(0.95)) <= significance)
            .Count();
        return failing == 0 ? 0 : BetaLaw.LowerQuantile(failing, count - failing + 1, 0.1);
    }

    public Assessment Assess(Evidence evidence, double significance)
    {
        CoverageRuns runs = evidence.Runs;
        if (runs.Obstacle(Name) is Assessment obstacle)
            return obstacle;
        int count = runs.CoveringConfidences.Count;
        double Share(double claimed) => (double)runs.Covering(claimed) / count;
        double Shortfall(double claimed) => BetaLaw.BinomialAtMost(runs.Covering(claimed), count, runs.LeastCoverage(claimed));
        double worst = Confidences.MinBy(Shortfall);
        string seen =
            $"Of {runs.Description}, {string.Join(", ", Confidences.Select(claimed => $"{Figure.Percent(Share(claimed))} cover at {Figure.Percent(claimed)}"))}.";
        bool isWide = Confidences.Any(claimed => BetaLaw.BinomialAtLeast(runs.Covering(claimed), count, claimed) <= significance);
        string note = isWide ? " Note: that is more often than claimed, so the intervals are wider than they need be." : "";
        Finding pass = new(
            Name,
            Verdict.Pass,
            $"{seen} A true coverage of {Figure.Percent(Detectable(runs, significance), 2)} at 95% would have shown.{note}"
        )
        {
            Observed = Share(worst),
            Expected = worst,
        };
        return new(
            Math.Min(1, Confidences.Count * Shortfall(worst)),
            pass,
            pass with
            {
                Verdict = Verdict.Fail,
                Message =
                    $"{seen} At {Figure.Percent(worst)} that is well below the {Figure.Percent(runs.LeastCoverage(worst))} tolerated.",
                Advice = evidence.HoldsRuns
                    ? "The runs state too small an error: check its formula, and that a run is long enough for its skew and does not stop because its error looks small."
                    : "If bias fails too, mend that first. Otherwise the standard error is too small: look for dependence between replications.",
            }
        );
    }
}
