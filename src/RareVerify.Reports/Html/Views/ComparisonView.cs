using RareVerify.Checks;
using RareVerify.Numerics;
using RareVerify.Reports.Comparing;

namespace RareVerify.Reports.Html.Views;

/// <summary>A comparison as the template reads it, worst case first.</summary>
internal sealed class ComparisonView(RunComparison comparison)
{
    public long BaseRun => comparison.BaseRun;

    public Badge Badge => Badge.Of(comparison.Verdict);

    public IReadOnlyList<string> Warnings => comparison.Warnings;

    public string Sentence
    {
        get
        {
            int CountOf(Verdict verdict) => comparison.Cases.Count(compared => compared.Verdict == verdict);
            string regressions = CountOf(Verdict.Fail) is int count and > 0 ? Figure.Count(count, "regression") : "No regression";
            string open = CountOf(Verdict.Inconclusive) is int unsettled and > 0 ? $", and {Figure.Count(unsettled)} inconclusive" : "";
            return $"{regressions} in {Figure.Count(comparison.Cases.Count, "case")}{open}.";
        }
    }

    public IReadOnlyList<object> Cases =>
        [
            .. comparison
                .Cases.OrderByDescending(compared => compared.Verdict)
                .Select(compared => new
                {
                    compared.Pair.Name,
                    Badge = OfChange(compared.Verdict),
                    Was = compared.Pair.Base.Outcome,
                    Now = compared.Pair.New.Outcome,
                    Gains = new[] { compared.Variance, compared.VarianceTimesWork, compared.SpeedUp }
                        .Select(gain => gain?.ToString() ?? "–")
                        .ToArray(),
                    Trouble = FindingView.Of(compared.Findings.Where(finding => finding.Verdict > Verdict.Pass)),
                }),
        ];

    // A case that fails in both runs has not regressed, and "pass" would mislead.
    private static Badge OfChange(Verdict verdict) =>
        verdict switch
        {
            Verdict.Pass => Badge.Skipped with { Word = "no regression" },
            Verdict.Fail => Badge.Worse with { Word = "regression" },
            _ => Badge.Of(verdict),
        };
}
