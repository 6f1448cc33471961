using RareVerify.Checks;
using RareVerify.Estimators;
using RareVerify.Numerics;
using RareVerify.Specimens;
using RareVerify.Studies;

namespace RareVerify.Benchmarks;

/// <summary>How often each planted fault is caught, and by which checks.</summary>
internal static class PlantedFaults
{
    public static string Table(int seeds) =>
        $"| Estimator | Fault | Model, replications | Caught in {seeds} seeds | By |\n|---|---|---|---|---|\n"
        + string.Concat(Specimen.All.Select(specimen => Row(specimen, seeds)));

    /// <summary>The cells of its row that no measurement enters.</summary>
    public static string Heading(Specimen specimen) =>
        $"| `{specimen.Name}` | {specimen.Fault} | {specimen.Model}, {Figure.Count(specimen.Replications)} |";

    /// <summary>One thread, so that an estimator that keeps state gives the same result every time.</summary>
    public static CheckResult Run(Specimen specimen, Estimator estimator, ulong seed, bool isExhaustive = false) =>
        Verification.Check(
            estimator,
            specimen.Model,
            specimen.Options with
            {
                Replications = specimen.Replications,
                Exhaustive = isExhaustive,
                Seed = seed,
                Threads = 1,
            }
        );

    /// <summary>The checks that catch the fault at this seed.</summary>
    public static string[] Catchers(Specimen specimen, ulong seed) =>
        [
            .. from finding in Run(specimen, specimen.Faulty, seed, specimen.NeedsReplay).Findings
            where
                finding.Verdict == Verdict.Fail
                || (specimen.HasInfiniteVariance && finding is { Check: "tail", Verdict: Verdict.Inconclusive })
            select finding.Check,
        ];

    private static string Row(Specimen specimen, int seeds)
    {
        var runs = ParallelEnumerable.Range(1, seeds).Select(seed => Catchers(specimen, (ulong)seed)).ToArray();
        string Share(int count) => Figure.Percent((double)count / seeds);
        var byCheck =
            from check in runs.SelectMany(run => run).CountBy(check => check)
            orderby check.Value descending, check.Key
            select check.Value == seeds ? check.Key : $"{check.Key} ({Share(check.Value)})";
        var how = specimen.NeedsReplay ? ", with `--exhaustive`" : "";
        return $"{Heading(specimen)} {Share(runs.Count(run => run.Length > 0))} | {string.Join(", ", byCheck)}{how} |\n";
    }
}
