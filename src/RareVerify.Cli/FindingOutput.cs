using RareVerify.Checks;

namespace RareVerify.Cli;

/// <summary>Findings as every command writes them.</summary>
internal static class FindingOutput
{
    /// <summary>The JSON list <c>findings</c>, or the list <c>skipped</c>.</summary>
    public static IEnumerable<object> Json(IEnumerable<(string Name, IReadOnlyList<Finding> Findings)> cases, bool skipped) =>
        from one in cases
        from finding in one.Findings
        where finding.Verdict == Verdict.Skipped == skipped
        select new
        {
            Case = one.Name,
            finding.Check,
            Verdict = finding.Verdict.Word(),
            finding.Message,
            finding.Advice,
            finding.Observed,
            finding.Expected,
            finding.PValue,
            finding.Threshold,
            finding.DetectableBias,
            finding.BiasInterval,
            finding.ReplicationsNeeded,
            KnownWeakness = finding.IsKnownWeakness ? true : default(bool?),
        };

    /// <summary>A lone case shows every finding, and one of many only those that did not pass.</summary>
    public static void Print(Terminal terminal, IEnumerable<Finding> findings, bool isLone, IEnumerable<string> notes)
    {
        Finding[] shown = [.. findings.Where(finding => isLone || finding.Verdict > Verdict.Pass)];
        terminal.Table(shown.Select(finding => new[] { finding.Outcome, finding.Check, finding.Message }), "  ");
        foreach (string remark in notes.Concat(shown.Select(finding => finding.Advice).OfType<string>().Distinct()))
            terminal.Line($"  {remark}");
    }
}
