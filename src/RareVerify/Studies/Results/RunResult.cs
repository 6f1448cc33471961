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

    public Tally Tally => Tally.Of(Cases);

    /// <summary>The verdict in a line: what a pass rules out, or else which checks are in the way.</summary>
    public string Headline => Verdict.Word().ToUpperInvariant() + (Gist is "" ? "" : $": {Gist}");

    /// <summary>The headline after its first word. Empty for a pass that an earlier version stored.</summary>
    public string Gist =>
        Verdict == Verdict.Pass
            ? WhatIsRuledOut()
            : string.Join(", ", Findings.Where(finding => finding.Verdict == Verdict).Select(finding => finding.Check).Distinct());

    private string WhatIsRuledOut()
    {
        const int mostClaims = 4;
        CaseResult[] passed = [.. Cases.Where(result => !result.IsKnownWeakness)];
        if (passed is [])
            return "only known weaknesses, each as expected";
        BiasInterval[] intervals = [.. passed.Select(result => result.BiasInterval).OfType<BiasInterval>()];
        if (passed.Length > 1 && intervals is [_, ..])
        {
            BiasInterval all = new(intervals.Min(one => one.Lower), intervals.Max(one => one.Upper), intervals.Min(one => one.Confidence));
            return $"{all.Claim} in the {Figure.Count(intervals.Length, "case")} where it passes";
        }

        if (passed.Length == 1)
            return string.Join("; ", passed[0].Claims);
        KeyValuePair<string, int>[] claims = [.. passed.SelectMany(result => result.Claims).CountBy(claim => claim)];
        IEnumerable<string> commonest = claims
            .OrderByDescending(claim => claim.Value)
            .Take(mostClaims)
            .Select(claim => $"{claim.Key} in {Figure.Count(claim.Value, "case")}");
        return string.Join("; ", claims.Length > mostClaims ? commonest.Append("and more") : commonest);
    }
}
