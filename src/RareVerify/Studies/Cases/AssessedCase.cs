using RareVerify.Checks;
using RareVerify.Checks.Tail;
using RareVerify.Studies.Results;

namespace RareVerify.Studies.Cases;

/// <summary>A case that has been sampled and assessed, and waits for the run's threshold. It is plain data, so that it can wait in a store.</summary>
internal sealed record AssessedCase(CaseResult Result, IReadOnlyList<Assessment> Assessments)
{
    /// <summary>See <see cref="Case.Expected"/>.</summary>
    public IReadOnlyDictionary<string, Verdict> Expected { get; init; } = new Dictionary<string, Verdict>();

    public CaseResult Judge(double threshold) =>
        Result with
        {
            Findings = [.. Assessments.Select(assessment => AsExpected(assessment.Judge(threshold)))],
        };

    private static Finding AsWeakness(Finding finding, string preface) =>
        finding with
        {
            Verdict = Verdict.Pass,
            Message = $"{preface} {finding.Message}",
            Advice = null,
            IsKnownWeakness = true,
        };

    // A known weakness that shows does not fail the run. If it does not show, it is a failure only where the check had the evidence.
    private Finding AsExpected(Finding finding)
    {
        if (!Expected.TryGetValue(finding.Check, out Verdict expected))
        {
            // A heavy tail is the cause of most weaknesses, and need not be named beside them.
            bool explainsWeakness = Expected.Count > 0 && finding is { Check: TailCheck.CheckName, Verdict: > Verdict.Pass };
            return explainsWeakness ? AsWeakness(finding, "Part of the known weakness.") : finding;
        }

        if (finding.Verdict == expected)
            return AsWeakness(finding, $"Known weakness, {expected.Word()} as expected.");

        return finding with
        {
            Verdict = finding.Verdict is Verdict.Pass or Verdict.Fail ? Verdict.Fail : Verdict.Inconclusive,
            Message = $"Expected {expected.Word()}, but got {finding.Verdict.Word()}. {finding.Message}",
            Advice = finding.Advice ?? "If the weakness is gone, take it out of the suite's expect.",
        };
    }
}
