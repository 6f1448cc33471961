using RareVerify.Checks;
using RareVerify.Numerics;

namespace RareVerify.Reports.Html.Views;

/// <summary>A finding as the template reads it.</summary>
internal sealed record FindingView(string Check, Badge Badge, string Message, string? Advice, string Test)
{
    /// <summary>Worst first. Advice that an earlier one gives is not repeated.</summary>
    public static IReadOnlyList<FindingView> Of(IEnumerable<Finding> findings)
    {
        HashSet<string?> given = [];
        return
        [
            .. findings
                .OrderByDescending(finding => Badge.Of(finding).Severity)
                .Select(finding => new FindingView(
                    finding.Check,
                    Badge.Of(finding),
                    finding.Message,
                    given.Add(finding.Advice) ? finding.Advice : null,
                    TestOf(finding)
                )),
        ];
    }

    private static string TestOf(Finding finding) =>
        finding is { PValue: double p and < 1, Threshold: double threshold }
            ? $"p = {Figure.Rounded(p, 2)}; the limit is {Figure.Rounded(threshold, 2)}"
            : "";
}
