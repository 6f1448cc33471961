using RareVerify.Checks;
using RareVerify.Numerics;
using RareVerify.Specimens;
using RareVerify.Studies.Cases;

namespace RareVerify.Benchmarks;

/// <summary>How often the sound specimens fail, each in a run of its own with all checks, over many seeds.</summary>
internal sealed record FalseAlarms(int Seeds, FalseAlarms.Row[] Rows)
{
    // The default alpha gives too few failures to judge by, so the same p-values are also held against a lax one.
    private const double LaxAlpha = 0.05;

    public bool AreWithinAlpha =>
        Rows.Append(Total)
            .All(row => IsWithin(row.Failed, row.Runs, RunOptions.DefaultAlpha) && IsWithin(row.FailedWhenLax, row.Runs, LaxAlpha));

    public Row Total =>
        new("all", Rows.Sum(row => row.Runs), Rows.Sum(row => row.Passed), Rows.Sum(row => row.Failed), Rows.Sum(row => row.FailedWhenLax));

    public static FalseAlarms Count(int seeds) => new(seeds, [.. Specimen.All.Select(specimen => Count(specimen, seeds))]);

    public override string ToString() =>
        $"| Sound twin of | Runs | Passed | Failed at alpha 0.001 | Failed at alpha 0.05 |\n|---|---|---|---|---|\n"
        + string.Concat(
            Rows.Append(Total).Select(row => $"| {row.Name} | {row.Runs} | {row.Passed} | {row.Failed} | {row.FailedWhenLax} |\n")
        );

    private static Row Count(Specimen specimen, int seeds)
    {
        var runs = ParallelEnumerable
            .Range(1, seeds)
            .Select(seed => PlantedFaults.Run(specimen, specimen.Sound, (ulong)seed))
            .Select(run => (run.Verdict, PValues: run.Findings.Select(finding => finding.PValue).OfType<double>().ToArray()))
            .ToArray();
        return new(
            specimen.Name,
            seeds,
            runs.Count(run => run.Verdict == Verdict.Pass),
            runs.Count(run => run.Verdict == Verdict.Fail),
            runs.Count(run => run.Verdict == Verdict.Fail || run.PValues.Any(p => p <= LaxAlpha / run.PValues.Length))
        );
    }

    private bool IsWithin(int failed, int runs, double alpha) =>
        BetaLaw.BinomialAtLeast(failed, runs, alpha) > 1e-3 / (2 * (Rows.Length + 1));

    internal sealed record Row(string Name, int Runs, int Passed, int Failed, int FailedWhenLax);
}
