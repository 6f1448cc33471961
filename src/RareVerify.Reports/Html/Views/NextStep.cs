using RareVerify.Checks.Robustness;
using RareVerify.Numerics;

namespace RareVerify.Reports.Html.Views;

/// <summary>What is wrong with some cases of one estimator, and what to do about it.</summary>
/// <param name="Case">The first of them.</param>
/// <param name="Finding">Its worst finding, or else how it has regressed.</param>
/// <param name="Action">What to do.</param>
/// <param name="Others">The cases of its estimator and model in which the same check gives the same verdict.</param>
internal sealed record NextStep(CaseView Case, FindingView Finding, string Action, IReadOnlyList<CaseView> Others)
{
    private const int MostOthersNamed = 3;

    public IReadOnlyList<CaseView> OthersNamed => [.. Others.Take(MostOthersNamed)];

    public string OthersUnnamed => Others.Count > MostOthersNamed ? $" and {Figure.Count(Others.Count - MostOthersNamed)} more" : "";

    /// <summary>For each case that fails, has regressed, is inconclusive or lacks a property, in that order.</summary>
    public static IReadOnlyList<NextStep> OfTrouble(IEnumerable<CaseView> cases) =>
        Merged(
            from one in cases
            let finding = one.Badge.IsTrouble ? Worst(one) : one.Regression ?? Lacking(one)
            where finding is not null
            orderby finding.Badge.Severity descending
            select new NextStep(one, finding, finding.Advice ?? "Read the case's findings.", [])
        );

    public static IReadOnlyList<NextStep> OfWeaknesses(IEnumerable<CaseView> cases, IReadOnlyDictionary<string, Ranking> rankings) =>
        [
            .. from one in cases
            where one.Badge == Badge.Weakness
            select new NextStep(one, Worst(one), Instead(one, rankings), []),
        ];

    private static FindingView Worst(CaseView one) =>
        one.Findings is [FindingView worst, ..] && worst.Badge != Badge.Skipped
            ? worst
            : new("checks", Badge.Inconclusive, "None of those asked for applies.", "Ask for others with --checks.", "");

    private static FindingView? Lacking(CaseView one)
    {
        if (
            one.Badge != Badge.Unjudged
            || one.Result.Robustness!.Properties.FirstOrDefault(found => found.Verdict == Holding.Fails) is not PropertyVerdict lost
        )
        {
            return null;
        }

        string advice =
            "If you need that property, make the rare paths likelier: on a chain, try bfb or zva. "
            + $"With --require {lost.Property}, its lack fails the run.";
        return new($"{lost.Property} fails", Badge.Unjudged, lost.Reason, advice, "");
    }

    private static string Instead(CaseView weak, IReadOnlyDictionary<string, Ranking> rankings)
    {
        if (weak.Result.IsOnlyRobustness)
            return "Do not count on that property as the event gets rarer.";
        string? best = rankings[weak.Result.ModelHash].Best?.Result.RequestedEstimator;
        if (best == weak.Result.RequestedEstimator)
            return "Draw more replications: it passes here with a larger sample.";
        return best is null ? "Do not rely on it for such a model." : $"Use {best}, which passes here.";
    }

    private static NextStep[] Merged(IEnumerable<NextStep> steps) =>
        [
            .. from step in steps
            group step by (step.Case.Estimator, step.Case.Model, step.Finding.Check, step.Finding.Badge) into alike
            select alike.First() with { Others = [.. alike.Skip(1).Select(step => step.Case)] },
        ];
}
