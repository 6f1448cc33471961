using System.Diagnostics;
using RareVerify.Checks.Robustness;
using RareVerify.Numerics;

namespace RareVerify.Reports.Html.Views;

/// <summary>Says which estimators of a run can be trusted, and on what.</summary>
/// <param name="Lead">The verdict in a sentence.</param>
/// <param name="Rest">What else the reader should know at once.</param>
internal sealed record Conclusion(string Lead, string Rest = "")
{
    private const int MostNamed = 3;
    private const int LongestName = 60;

    public static Conclusion Of(IReadOnlyList<CaseView> cases)
    {
        Conclusion verdicts = cases is [{ Result.IsOnlyRobustness: true } lone] ? OfRobustness(lone) : OfVerdicts(cases);
        return verdicts with { Rest = $"{verdicts.Rest} {OfRegressions(cases)}".Trim() };
    }

    private static Conclusion OfVerdicts(IReadOnlyList<CaseView> cases)
    {
        int estimators = cases.DistinctBy(one => one.Estimator).Count();
        int flawless = cases.GroupBy(one => one.Estimator).Count(own => own.All(one => one.Badge == Badge.Pass));
        string passing = flawless switch
        {
            0 => "",
            1 => $"1 of {estimators} estimators passes wherever it was tried.",
            _ => $"{flawless} of {estimators} estimators pass wherever they were tried.",
        };

        if (Pairs(cases, Badge.Fail) is string failing)
            return new($"Do not trust {failing}.", passing);
        if (Pairs(cases, Badge.Inconclusive) is string open)
            return new($"Nothing failed, but there is too little evidence to trust {open}.", passing);
        if (Pairs(cases, Badge.Unjudged) is string lacking)
            return new("Nothing failed.", $"But some robustness properties, which were not required, do not hold for {lacking}.");
        if (Pairs(cases, Badge.Weakness) is string weak)
        {
            return flawless == 0
                ? new("Nothing failed.", $"Known weaknesses: {weak}.")
                : new($"Nothing failed, and {passing}", $"Avoid the others where they have a {Badge.Weakness.Glyph}.");
        }

        return new(
            estimators == 1
                ? $"{Short(cases[0].Estimator)} passes on {Models(cases)}."
                : $"All {estimators} estimators pass wherever they were tried."
        );
    }

    private static Conclusion OfRobustness(CaseView lone)
    {
        string? Saying(string verb, Holding verdict) =>
            lone.Result.Robustness!.Properties.Where(found => found.Verdict == verdict).Select(found => $"{found.Property}").ToArray()
                is [_, ..] names
                ? $"{verb} {Names.List(names)}"
                : null;
        string?[] clauses = [Saying("has", Holding.Holds), Saying("lacks", Holding.Fails), Saying("may or may not have", Holding.Unknown)];
        string meaning = lone.Result.Robustness![Property.BRE].Verdict switch
        {
            Holding.Holds => "keeps a bounded relative error",
            Holding.Fails => "loses its precision",
            Holding.Unknown => "may or may not keep its precision",
            _ => throw new UnreachableException(),
        };
        return new(
            $"As the event gets rarer, {Short(lone.Estimator)} on {Short(lone.Model)} {meaning}.",
            $"Of the nine properties below, it {string.Join("; it ", clauses.OfType<string>())}."
        );
    }

    private static string OfRegressions(IReadOnlyList<CaseView> cases) =>
        cases.Count(one => one.Regression is not null) switch
        {
            0 => "",
            _ when cases.Count == 1 => "It is worse than in its last run.",
            1 => "1 case is worse than in its last run.",
            int count => $"{Figure.Count(count)} cases are worse than in their last runs.",
        };

    // As in "draft on bridge, or mine on 3 models"; null if no case has this verdict.
    private static string? Pairs(IEnumerable<CaseView> cases, Badge verdict)
    {
        string[] pairs =
        [
            .. from one in cases
            where one.Badge == verdict
            group one by one.Estimator into own
            select $"{Short(own.Key)} on {Models(own)}",
        ];
        string last = verdict.IsTrouble ? ", or " : ", and ";
        return pairs is [] ? null : Names.List(pairs, MostNamed, "estimator", last);
    }

    private static string Models(IEnumerable<CaseView> cases)
    {
        string[] models = [.. cases.Select(one => one.Model).Distinct()];
        return models is [string only] ? Short(only) : Figure.Count(models.Length, "model");
    }

    private static string Short(string name) => Names.Shortened(name, LongestName);
}
