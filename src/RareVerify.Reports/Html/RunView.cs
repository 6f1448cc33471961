using System.Globalization;
using RareVerify.Checks;
using RareVerify.Numerics;
using RareVerify.Studies;

namespace RareVerify.Reports.Html;

/// <summary>A run as the template reads it: sorted, and with every figure already text.</summary>
internal sealed class RunView(long id, RunResult run)
{
    public long Id => id;

    public string Name => run.Name;

    public string Verdict => run.Verdict.Word();

    public string Tally => run.Tally;

    public string Started => run.Started.UtcDateTime.ToString("yyyy-MM-dd HH:mm 'UTC'", CultureInfo.InvariantCulture);

    public string Seconds => Figure.Rounded(run.Seconds);

    public string Seed => Figure.Plain(run.Seed);

    public string Alpha => Figure.Percent(run.Alpha);

    public string ToolVersion => run.ToolVersion;

    public IReadOnlyList<string> Warnings => run.Warnings;

    public IReadOnlyList<string> Checks => field ??= [.. run.Findings.Select(finding => finding.Check).Distinct()];

    public IReadOnlyList<string> Levels { get; } = [.. CoverageCheck.Levels.Select(level => Figure.Percent(level))];

    /// <summary>Worst verdict first, and otherwise in the suite's order.</summary>
    public IReadOnlyList<CaseView> Cases =>
        field ??= [
            .. run.Cases.Index().OrderByDescending(one => one.Item.Verdict).Select(one => new CaseView(one.Index + 1, one.Item, Checks)),
        ];

    public IReadOnlyList<CaseView> CasesWithTrouble => [.. Cases.Where(one => one.Trouble.Count > 0)];

    public IReadOnlyList<CaseView> CasesWithCoverage => [.. Cases.Where(one => one.Coverage is not null)];

    /// <summary>One line for each estimator, whatever its options: how many of its cases got each verdict.</summary>
    public IReadOnlyList<object> Estimators =>
        [
            .. run
                .Cases.GroupBy(result => result.Estimator.Split(':')[0])
                .Select(cases => (cases.Key, Cases: cases.ToArray(), Verdict: cases.SelectMany(result => result.Findings).Overall()))
                .OrderByDescending(estimator => estimator.Verdict)
                .Select(estimator => new
                {
                    Name = estimator.Key,
                    Verdict = estimator.Verdict.Word(),
                    Cases = $"{estimator.Cases.Count(result => result.Verdict == RareVerify.Checks.Verdict.Pass)} of {estimator.Cases.Length}",
                    Rarest = Figure.Rounded(estimator.Cases.Min(result => result.Exact)),
                }),
        ];

    public RarityPlot Rarity => field ??= new(run.Cases);
}
