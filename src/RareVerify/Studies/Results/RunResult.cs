using RareVerify.Checks;
using RareVerify.Checks.Robustness;
using RareVerify.Numerics;

namespace RareVerify.Studies.Results;

/// <summary>A finished run: plain data, and all that the store keeps and the report shows.</summary>
internal sealed record RunResult
{
    public required string Name { get; init; }

    public required DateTimeOffset Started { get; init; }

    public required double Seconds { get; init; }

    public required ulong Seed { get; init; }

    public required double Alpha { get; init; }

    public required string ToolVersion { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    public required IReadOnlyList<CaseResult> Cases { get; init; }

    public IEnumerable<Finding> Findings => Cases.SelectMany(result => result.Findings);

    public Verdict Verdict => Findings.Overall();

    /// <summary>How many checks got each verdict, in a phrase.</summary>
    public string Tally =>
        $"{Figure.Count(Cases.Count, "case")}, {Figure.Count(Findings.Count(), "check")}: "
        + string.Join(
            ", ",
            Findings
                .CountBy(finding => finding.Verdict)
                .OrderByDescending(count => count.Key)
                .Select(count => $"{Figure.Count(count.Value)} {count.Key.Word()}")
        );
}
