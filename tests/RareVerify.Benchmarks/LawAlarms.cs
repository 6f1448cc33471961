using RareVerify.Checks;
using RareVerify.Checks.Coverage;
using RareVerify.Numerics;
using RareVerify.Studies.Cases;

namespace RareVerify.Benchmarks;

/// <summary>How often the <see cref="SoundLaws"/> fail, with all checks, at each sample size.</summary>
internal sealed record LawAlarms(LawAlarms.Cell[] Cells)
{
    private const double Alpha = RunOptions.DefaultAlpha;

    // The default alpha gives too few failures to judge by, so the same p-values are also held against a lax one.
    private const double LaxAlpha = 0.05;

    /// <summary>Whether no cell, and not their sum, is significantly above either alpha.</summary>
    public bool AreWithinAlpha =>
        Cells
            .Append(Total(Cells))
            .All(cell => IsWithin(cell.Failed, cell.Runs, Alpha) && IsWithin(cell.FailedWhenLax, cell.Runs, LaxAlpha));

    /// <param name="sizes">Each sample size, with its number of seeds.</param>
    public static LawAlarms Count(params (long Replications, int Seeds)[] sizes) =>
        new([.. from law in SoundLaws.All from size in sizes select Count(law, size.Replications, size.Seeds)]);

    public override string ToString()
    {
        var sizes = Cells.GroupBy(cell => cell.Replications).ToArray();
        static string Line(string name, IEnumerable<string> cells) => $"| {name} | {string.Join(" | ", cells)} |\n";
        return Line("Law", sizes.Select(size => $"n = {Figure.Rounded(size.Key)}"))
            + $"|{string.Concat(Enumerable.Repeat("---|", sizes.Length + 1))}\n"
            + Line("Seeds for each law", sizes.Select(size => Figure.Count(size.First().Runs)))
            + string.Concat(Cells.GroupBy(cell => cell.Law).Select(law => Line(law.Key, law.Select(cell => $"{cell}"))))
            + Line("All", sizes.Select(size => $"{Total([.. size])}"));
    }

    private static Cell Count(Law law, long replications, int seeds) =>
        Total([.. ParallelEnumerable.Range(1, seeds).Select(seed => Judge(law, replications, (ulong)seed))]);

    private static Cell Judge(Law law, long replications, ulong seed)
    {
        var evidence = law.Gather(replications, seed);
        var findings = Law.Findings(evidence, Alpha);
        var missesGrossly = GrossMiss.Of(evidence, "coverage") is Finding gross && findings.Any(one => one.Message == gross.Message);
        var others = findings.Where(finding => !(missesGrossly && finding.Check == "coverage")).ToArray();
        var pValues = others.Select(finding => finding.PValue).OfType<double>().ToArray();
        var failed = others.Overall() == Verdict.Fail;
        var failedWhenLax = failed || pValues.Any(p => p <= LaxAlpha / pValues.Length);
        return new(law.Name, replications, 1, failed ? 1 : 0, failedWhenLax ? 1 : 0, missesGrossly ? 1 : 0);
    }

    private static Cell Total(Cell[] cells) =>
        cells[0] with
        {
            Runs = cells.Sum(cell => cell.Runs),
            Failed = cells.Sum(cell => cell.Failed),
            FailedWhenLax = cells.Sum(cell => cell.FailedWhenLax),
            MissedGrossly = cells.Sum(cell => cell.MissedGrossly),
        };

    private bool IsWithin(int failed, int runs, double alpha) =>
        BetaLaw.BinomialAtLeast(failed, runs, alpha) > 1e-3 / (2 * (Cells.Length + 1));

    /// <summary>A sample whose own interval misses grossly is counted apart: its failure is no false alarm.</summary>
    internal sealed record Cell(string Law, long Replications, int Runs, int Failed, int FailedWhenLax, int MissedGrossly)
    {
        public override string ToString() => $"{Failed}, {FailedWhenLax}" + (MissedGrossly > 0 ? $" (+{MissedGrossly})" : "");
    }
}
