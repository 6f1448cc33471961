using RareVerify.Checks;
using RareVerify.Reports.Comparing;

namespace RareVerify.Reports.Html;

/// <summary>A comparison as the template reads it, worst case first.</summary>
internal sealed class ComparisonView(RunComparison comparison)
{
    public long BaseRun => comparison.BaseRun;

    public string Verdict => comparison.Verdict.Word();

    public IReadOnlyList<string> Warnings => comparison.Warnings;

    public IReadOnlyList<object> Cases =>
        [
            .. comparison
                .Cases.OrderByDescending(compared => compared.Verdict)
                .Select(compared => new
                {
                    compared.Pair.Name,
                    Verdict = compared.Verdict.Word(),
                    Was = compared.Pair.Base.Verdict.Word(),
                    Now = compared.Pair.New.Verdict.Word(),
                    Gains = new[] { compared.Variance, compared.VarianceTimesWork, compared.SpeedUp }
                        .Select(gain => gain?.ToString() ?? "–")
                        .ToArray(),
                    Trouble = compared.Findings.Where(finding => finding.Verdict > Checks.Verdict.Pass).Select(FindingView.Of).ToArray(),
                }),
        ];
}
