using RareVerify.Checks.Bias;
using RareVerify.Numerics;

namespace RareVerify.Checks.Coverage;

/// <summary>Is the whole coverage function uniform (Schruben 1980), to within the runs' tolerance?</summary>
internal sealed class SchrubenCheck : ICheck
{
    public string Name => "schruben";

    public Assessment Assess(Evidence evidence, double significance)
    {
        CoverageRuns runs = evidence.Runs;
        if (runs.Obstacle(Name) is Assessment obstacle)
            return obstacle;
        // Each point moves towards its ideal place by up to the tolerance. Both statistics are then no larger than those
        // of a truly uniform sample, for every coverage function within the tolerance of the diagonal.
        double tolerance = runs.Tolerance,
            distance = Uniformity.KolmogorovSmirnov(runs.CoveringConfidences);
        int count = runs.CoveringConfidences.Count;
        double[] forgiven =
        [
            .. runs.CoveringConfidences.Select(
                (covering, rank) => Math.Clamp((rank + 0.5) / count, covering - tolerance, covering + tolerance)
            ),
        ];
        double p =
            2
            * Math.Min(
                Uniformity.KolmogorovSmirnovTail(count, Uniformity.KolmogorovSmirnov(forgiven)),
                Uniformity.AndersonDarlingTail(Uniformity.AndersonDarling(forgiven))
            );
        string seen = $"Over {runs.Description}, coverage is at most {Figure.Rounded(100 * distance, 2)} points from the level claimed";
        string allowed = $"chance and the tolerance of {Figure.Rounded(100 * tolerance, 2)} points";
        // By the Dvoretzky-Kiefer-Wolfowitz bound, with the one point's own sampling error for 90% power.
        double detectable = tolerance + ((Math.Sqrt(Math.Log(4 / significance) / 2) + (MeanTest.PowerQuantile / 2)) / Math.Sqrt(count));
        Finding pass = new(
            Name,
            Verdict.Pass,
            $"{seen}, which {allowed} explain. A true gap of {Figure.Rounded(100 * detectable, 2)} points would have shown."
        )
        {
            Observed = distance,
            Expected = 0,
            Claim = $"coverage within {Figure.Rounded(100 * detectable, 2)} points of every level",
        };
        bool isNarrow = runs.CoveringConfidences.Average() > 0.5;
        return new(
            Math.Min(1, p),
            pass,
            pass with
            {
                Verdict = Verdict.Fail,
                Message = $"{seen}: intervals cover too {(isNarrow ? "seldom" : "often")}, by more than {allowed} explain.",
                Advice =
                    evidence.HoldsRuns ? $"The runs state too {(isNarrow ? "small" : "large")} an error: check its formula."
                    : isNarrow ? "Look for bias, or for positive correlation between replications."
                    : "Look for negative correlation: antithetic or stratified draws must be averaged within one replication.",
            }
        );
    }
}
