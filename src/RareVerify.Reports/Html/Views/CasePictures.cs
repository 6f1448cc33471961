using OxyPlot;
using RareVerify.Checks;
using RareVerify.Checks.Bias;
using RareVerify.Checks.Coverage;
using RareVerify.Checks.Robustness;
using RareVerify.Checks.Tail;
using RareVerify.Models;
using RareVerify.Numerics;
using RareVerify.Reports.Comparing;
using RareVerify.Reports.Html.Plots;
using RareVerify.Studies.Results;

namespace RareVerify.Reports.Html.Views;

/// <param name="Title">What it shows.</param>
/// <param name="Drawing">The picture itself.</param>
/// <param name="Caption">How to read it.</param>
/// <param name="Badge">The verdict that it makes plain, if there is one.</param>
internal sealed record Picture(string Title, Drawing Drawing, string Caption, Badge? Badge = null)
{
    /// <summary>What the numbers in a diagram stand for.</summary>
    public IReadOnlyList<string>? Marks { get; init; }

    public bool IsWide { get; init; }
}

/// <summary>Chooses and draws the pictures of a report's cases.</summary>
internal sealed class CasePictures
{
    private readonly Dictionary<string, ScreenVector[]> _layouts = [];

    public IReadOnlyList<Picture> Of(CaseResult result, CaseHistory? history)
    {
        Picture?[] pictures =
        [
            Bias(result),
            Running(result),
            Coverage(result),
            Tail(result),
            .. result.Curves.Select(curve => new Picture(
                "The whole tail",
                CurvePlot.Draw(curve),
                "Points are estimates, and the line is exact."
            )),
            RelativeError(result),
            .. Witnesses(result.Robustness?.Properties ?? []),
            .. history is null ? [] : Changes(history),
            result.Diagram is Diagram diagram ? Drawn("The model", diagram) : null,
        ];
        return [.. pictures.OfType<Picture>()];
    }

    private static Badge? VerdictOf(IEnumerable<Finding> findings, string check) =>
        findings.Where(finding => finding.Check == check).Select(Badge.Of).MaxBy(badge => badge.Severity);

    private static Picture? Bias(CaseResult result)
    {
        if (result is not { BiasInterval: BiasInterval interval, RelativeError: WideDouble estimated })
            return null;
        string caption = result.Tolerance is double tolerance
            ? $"The bar, {interval}, must lie inside the shaded tolerance of {Figure.Percent(tolerance)}."
            : $"The bar, {interval}, must hold the dashed 0.";
        return new("Bias", BiasPlot.Draw(interval, estimated, result.Tolerance), caption, VerdictOf(result.Findings, BiasCheck.CheckName));
    }

    private static Picture? Running(CaseResult result) =>
        RunningPlot.Draw(result.Running, result.Exact) is Drawing plot
            ? new("Running estimate", plot, "Its 95% band should close in on the dashed exact value.")
            : null;

    private static Picture? Coverage(CaseResult result)
    {
        if (result.Coverage is not CoverageEvidence coverage)
            return null;
        string intervals = Figure.Count(coverage.CoveringConfidences.Count, "interval");
        string[] shares =
        [
            .. CoverageCheck.Confidences.Select(claimed =>
                $"{Figure.Percent(coverage.ShareCovering(claimed))} cover at {Figure.Percent(claimed)}"
            ),
        ];
        string caption = $"Of {intervals}, {Names.List(shares)}. A curve below the band means too few.";
        return new("Coverage", SchrubenPlot.Draw(coverage), caption, VerdictOf(result.Findings, CoverageCheck.CheckName));
    }

    private static Picture? Tail(CaseResult result)
    {
        if (result.Tail is not { Shape: double shape } tail || TailPlot.Draw(tail) is not Drawing plot)
            return null;
        string caption =
            $"The largest values have k = {Figure.Rounded(shape, 2)}. Flatter than the dashed k = 0.5 means infinite variance.";
        return new("Tail", plot, caption, VerdictOf(result.Findings, TailCheck.CheckName));
    }

    private static Picture? RelativeError(CaseResult result) =>
        result.Robustness is { Points.Count: > 1 } robustness && new RobustnessPlots([result]).RelativeError() is Drawing plot
            ? new(
                $"Relative error against {robustness.Rarity}",
                plot,
                "Of one replication. It must level off as the event gets rarer, to the right."
            )
            : null;

    private static IEnumerable<Picture> Changes(CaseHistory history)
    {
        Badge? IfWorse(string check) => VerdictOf(history.Change.Findings, check) == Badge.Fail ? Badge.Worse : null;
        if (HistoryPlots.Bias(history.Runs) is Drawing bias)
            yield return new("Bias by run", bias, "Each bar is a run's interval.", IfWorse(RegressionChecks.ShiftCheck));
        if (HistoryPlots.Cost(history.Runs) is Drawing cost)
        {
            const string caption = "As a multiple of the first, with 95% intervals. Higher is worse.";
            yield return new("Cost by run", cost, caption, IfWorse(RegressionChecks.EfficiencyCheck));
        }
    }

    // Properties that one walk breaks share its drawing.
    private IEnumerable<Picture> Witnesses(IEnumerable<PropertyVerdict> properties) =>
        from found in properties
        where found is { Witness: not null, Diagram: not null }
        group found by $"{found.Witness!.Kind} {string.Join(' ', found.Witness.States)}" into broken
        let first = broken.First()
        let title = $"The {first.Witness!.Kind} that breaks {Names.List([.. broken.Select(found => $"{found.Property}")])}"
        select Drawn(title, first.Diagram!);

    private Picture Drawn(string title, Diagram diagram) =>
        new(title, DiagramPicture.Draw(diagram, _layouts), diagram.Caption)
        {
            Marks = [.. diagram.Marks.Select(mark => mark.Text)],
            IsWide = DiagramPicture.IsWide(diagram),
        };
}
