using RareVerify.Checks;
using RareVerify.Numerics;
using RareVerify.Reports.Comparing;
using RareVerify.Studies.Results;

namespace RareVerify.Reports.Html.Views;

/// <summary>A case as the template reads it.</summary>
/// <param name="number">Its place in the suite, from 1.</param>
/// <param name="result">The case.</param>
/// <param name="estimator">The name under which the overview lists its estimator.</param>
/// <param name="history">Null if no earlier run had it.</param>
internal sealed class CaseView(int number, CaseResult result, string estimator, CaseHistory? history)
{
    public int Number => number;

    public string Anchor => $"case-{number}";

    public CaseResult Result => result;

    public string Model => result.Subject;

    public string Estimator => estimator;

    public CaseHistory? History => history;

    public Badge Badge { get; } = Badge.Of(result);

    /// <summary>Worst first.</summary>
    public IReadOnlyList<FindingView> Findings =>
        field ??= [.. FindingView.Of(result.Findings).Select(found => Badge == Badge.Unjudged ? found with { Badge = Badge } : found)];

    /// <summary>How it has become worse since its last run; null if it has not.</summary>
    public FindingView? Regression =>
        history?.Change is { Verdict: Verdict.Fail } change ? FindingView.Of(change.Findings)[0] with { Badge = Badge.Worse } : null;

    /// <summary>Its verdicts from run to run, a sign for each.</summary>
    public string Trail => string.Concat(history?.Runs.Select(one => Badge.Of(one.Result).Glyph) ?? []);

    /// <summary>Empty for robustness alone, which looks at many values.</summary>
    public string Exact => result.IsOnlyRobustness ? "" : Figure.Rounded(result.Exact, 5);

    public string Estimate => result.Estimate is WideDouble estimate ? Figure.Rounded(estimate, 5) : "";

    public string Bias => result.BiasInterval is { Extent.IsFinite: true } bias ? $"{bias}" : "";

    /// <summary>What was judged and what came of it, in sentences.</summary>
    public IReadOnlyList<string> Facts => [.. OwnFacts(), .. result.Notes];

    /// <summary>What limits its verdicts on robustness.</summary>
    public IReadOnlyList<string> Cautions => result.Robustness?.Notes ?? [];

    private IEnumerable<string> OwnFacts()
    {
        yield return $"The {result.Description} is {Figure.Rounded(result.Exact, 11)} ({result.ExactMethod}).";
        yield return $"Judging {result.Effort} of {result.Estimator} took {Figure.Rounded(result.Seconds, 2)} s.";
        if (result.Sample.Count > 0)
        {
            (WideDouble lower, WideDouble upper) = ConfidenceInterval.Of(result.Sample);
            yield return $"The estimate's 95% interval is {Figure.Rounded(lower, 5)} to {Figure.Rounded(upper, 5)}.";
        }

        if (result.Gain is CrudeGain gain)
            yield return $"Over crude sampling: {gain}, from the {(result.ExactVariance is null ? "sampled" : "exact")} variance.";
        if (history is not null)
        {
            IEnumerable<string> verdicts = history.Runs.Select(one => $"run {one.Run} {Badge.Of(one.Result).Word}");
            yield return $"History: {string.Join(", ", verdicts)}.";
        }
    }
}
