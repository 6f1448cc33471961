using RareVerify.Checks;
using RareVerify.Checks.Coverage;
using RareVerify.Numerics;
using RareVerify.Studies.Results;

namespace RareVerify.Reports.Html;

internal sealed record FindingView(string Check, string Verdict, string Message, string? Advice, string Test)
{
    public static FindingView Of(Finding finding) =>
        new(
            finding.Check,
            finding.IsKnownWeakness ? "weakness" : finding.Verdict.Word(),
            finding.Message,
            finding.Advice,
            finding is { PValue: double p, Threshold: double threshold }
                ? $"p = {Figure.Rounded(p, 2)}; fails at {Figure.Rounded(threshold, 2)}"
                : ""
        );
}

/// <summary>A case as the template reads it.</summary>
internal sealed class CaseView(int number, CaseResult result, IReadOnlyList<string> checks)
{
    // The interval bar spans this many half-widths on each side of the exact value.
    private const double BarReach = 3;

    private readonly ConfidenceInterval _interval = ConfidenceInterval.Of(result.Sample);

    public string Anchor => $"case-{number}";

    public CaseResult Result => result;

    public string Verdict => result.IsKnownWeakness ? "weakness" : result.Verdict.Word();

    public IReadOnlyList<FindingView> Findings { get; } = [.. result.Findings.Select(FindingView.Of)];

    public IReadOnlyList<FindingView> Trouble { get; } =
    [
        .. result
            .Findings.Where(finding => finding.Verdict > Checks.Verdict.Pass)
            .OrderByDescending(finding => finding.Verdict)
            .Select(FindingView.Of),
    ];

    public IReadOnlyList<FindingView> Weaknesses { get; } =
    [.. result.Findings.Where(finding => finding.IsKnownWeakness).Select(FindingView.Of)];

    /// <summary>A cell for each check of the run; null where this case did not ask for it.</summary>
    public IReadOnlyList<FindingView?> Cells =>
        [
            .. checks.Select(check =>
                result.Findings.Where(finding => finding.Check == check).MaxBy(finding => (finding.Verdict, finding.IsKnownWeakness))
                    is Finding worst
                    ? FindingView.Of(worst)
                    : null
            ),
        ];

    public IReadOnlyList<string> Notes => [.. result.Notes, .. result.Robustness?.Notes ?? []];

    public string Exact => Figure.Rounded(result.Exact, 6);

    public string FullExact => Figure.Rounded(result.Exact, 11);

    public string Estimate => Figure.Rounded(result.Sample.Mean, 6);

    public string Bounds => $"{Figure.Rounded(_interval.Lower, 4)} to {Figure.Rounded(_interval.Upper, 4)}";

    public string Seconds => Figure.Rounded(result.Seconds, 2);

    public IReadOnlyList<string> Gains =>
        [
            .. new[] { result.Gain?.VarianceRatio, result.Gain?.SpeedUp }.Select(gain =>
                gain is WideDouble known ? Figure.Rounded(known, 2) : "–"
            ),
        ];

    public string DetectableBias =>
        result.Findings.Select(finding => finding.DetectableBias).FirstOrDefault(bias => bias is not null) is { IsFinite: true } bias
        && bias < 10
            ? Figure.Percent(bias, 2)
            : "–";

    public string Bias => result.BiasInterval is { Extent.IsFinite: true } bias ? $"{bias}" : "–";

    /// <summary>Where the interval's ends and the estimate lie on a bar from 0 to 100 that has the exact value at 50.</summary>
    public IReadOnlyList<string> Bar =>
        [
            .. new[] { _interval.Lower, result.Sample.Mean, _interval.Upper }.Select(value =>
            {
                WideDouble unit = WideDouble.Max(_interval.HalfWidth, RareVerify.Exact.ExactValue.Accuracy * result.Exact);
                double halfWidths = value == result.Exact ? 0 : ((value - result.Exact) / unit).ToDouble();
                return Figure.Rounded(50 + (48 * Math.Clamp(double.IsNaN(halfWidths) ? 0 : halfWidths / BarReach, -1, 1)));
            }),
        ];

    public object? Coverage =>
        result.Coverage is not CoverageEvidence coverage
            ? null
            : new
            {
                Runs = Figure.Count(coverage.CoveringConfidences.Count),
                RunLength = Figure.Count(coverage.RunLength),
                Shares = CoverageCheck
                    .Confidences.Select(confidence => Figure.Plain(coverage.ShareCovering(confidence) * 100, "F1") + "%")
                    .ToArray(),
                Verdict = Findings.FirstOrDefault(finding => finding.Check == "coverage")?.Verdict,
            };

    public IReadOnlyList<Markup> Curves => [.. result.Curves.Select((curve, index) => CurvePlot.Draw(curve, $"{Anchor}-curve-{index}"))];

    public Markup? TailPlot => field ??= result.Tail is null ? null : Html.TailPlot.Draw(result.Tail, $"{Anchor}-tail");

    public string TailShape => result.Tail?.Shape is double shape ? Figure.Rounded(shape, 2) : "";

    public Markup? SchrubenPlot => result.Coverage is null ? null : Html.SchrubenPlot.Draw(result.Coverage, Anchor);
}
