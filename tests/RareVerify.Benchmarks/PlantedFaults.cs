using RareVerify.Checks;
using RareVerify.Estimators;
using RareVerify.Numerics;
using RareVerify.Specimens;
using RareVerify.Studies.Cases;
using RareVerify.Studies.Results;
using RareVerify.Studies.Suites;

namespace RareVerify.Benchmarks;

/// <summary>Which check catches which planted fault.</summary>
internal static class PlantedFaults
{
    public static string Table() =>
        "| Estimator | Fault | Model, replications | Caught by |\n|---|---|---|---|\n"
        + string.Concat(
            Specimen
                .All.AsParallel()
                .AsOrdered()
                .Select(specimen =>
                    $"| `{specimen.Name}` | {specimen.Fault} | {specimen.Model}, {Figure.Count(specimen.Replications)} | {string.Join(", ", Catchers(specimen).DefaultIfEmpty("NOTHING"))} |\n"
                )
        );

    /// <summary>One thread, so that an estimator that keeps state gives the same result every time.</summary>
    public static RunResult Run(Specimen specimen, Estimator estimator, ulong seed = 1, bool isExhaustive = false)
    {
        Case only = new(specimen.Model.Request, estimator) { Replications = specimen.Replications, IsExhaustive = isExhaustive };
        return new SuiteRunner(new(only.Name, [only]), RunOptions.Default with { Seed = seed }, specimen.Model).Run(new() { Threads = 1 });
    }

    private static IEnumerable<string> Catchers(Specimen specimen) =>
        Run(specimen, specimen.Faulty, isExhaustive: specimen.NeedsReplay)
            .Findings.Where(finding => finding.Verdict == Verdict.Fail)
            .Select(finding => specimen.NeedsReplay ? $"{finding.Check}, with `--exhaustive`" : finding.Check);
}
