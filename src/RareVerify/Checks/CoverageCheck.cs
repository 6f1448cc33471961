using RareVerify.Numerics;

namespace RareVerify.Checks;

/// <summary>Do intervals cover as often as they claim? An exact binomial test at each level, against the runs' tolerance.</summary>
internal sealed class CoverageCheck : ICheck
{
    public static IReadOnlyList<double> Levels { get; } = [0.90, 0.95, 0.99];

    public string Name => "coverage";

    public Assessment Assess(Evidence evidence, double level)
    {
        CoverageRuns runs = evidence.Runs;
        if (runs.Obstacle(Name) is Assessment obstacle)
            return obstacle;
        int count = runs.CoveringLevels.Count;
        double Share(double claimed) => (double)runs.Covering(claimed) / count;
        double Shortfall(double claimed) => BetaLaw.BinomialAtMost(runs.Covering(claimed), count, runs.LeastCoverage(claimed));
        double worst = Levels.MinBy(Shortfall);
        string seen =
            $"Of {runs.Description}, {string.Join(", ", Levels.Select(claimed => $"{Figure.Percent(Share(claimed))} cover at {Figure.Percent(claimed)}"))}.";
        bool isWide = Levels.Any(claimed => BetaLaw.BinomialAtLeast(runs.Covering(claimed), count, claimed) <= level);
        Finding pass = new(
            Name,
            Verdict.Pass,
            isWide ? $"{seen} Note: that is more often than claimed, so the intervals are wider than they need be." : seen
        )
        {
            Observed = Share(worst),
            Expected = worst,
        };
        return new(
            Math.Min(1, Levels.Count * Shortfall(worst)),
            pass,
            pass with
            {
                Verdict = Verdict.Fail,
                Message =
                    $"{seen} At {Figure.Percent(worst)} that is well below the {Figure.Percent(runs.LeastCoverage(worst))} tolerated.",
                Advice =
                    "If bias fails too, mend that first. Otherwise the standard error is too small: look for dependence between replications.",
            }
        );
    }
}
