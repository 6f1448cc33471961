using RareVerify.Checks;
using RareVerify.Checks.Robustness;
using RareVerify.Studies.Results;

namespace RareVerify.Reports.Html.Views;

/// <summary>A verdict as the page shows it. It has a sign and a word, so that its colour is never needed.</summary>
/// <param name="Severity">Higher is worse.</param>
/// <param name="Tone">Its class in the style sheet.</param>
/// <param name="Glyph">Stands for it where there is no room for the word.</param>
/// <param name="Word">As the terminal says it.</param>
/// <param name="Meaning">For the key.</param>
internal sealed record Badge(int Severity, string Tone, string Glyph, string Word, string Meaning)
{
    public static Badge Skipped { get; } = new(0, "skipped", "–", "skipped", "the check does not apply");

    public static Badge Pass { get; } = new(1, "pass", "✓", "pass", "no fault showed, and the evidence could have shown one");

    public static Badge Unjudged { get; } = new(2, "unjudged", "○", "not judged", "it lacks robustness properties, but none was required");

    public static Badge Weakness { get; } = new(3, "weakness", "▲", "known weakness", "a shortfall that the suite expects");

    public static Badge Inconclusive { get; } = new(4, "inconclusive", "?", "inconclusive", "too little evidence to tell");

    public static Badge Fail { get; } = new(5, "fail", "✕", "fail", "a fault that chance does not explain");

    public static Badge Worse { get; } = Fail with { Glyph = "↓", Word = "worse" };

    /// <summary>Whether it keeps a run from passing.</summary>
    public bool IsTrouble => Severity >= Inconclusive.Severity;

    public static Badge Of(Verdict verdict) =>
        verdict switch
        {
            Verdict.Skipped => Skipped,
            Verdict.Pass => Pass,
            Verdict.Inconclusive => Inconclusive,
            Verdict.Fail => Fail,
            _ => throw new ArgumentOutOfRangeException(nameof(verdict)),
        };

    public static Badge Of(Finding finding) => finding.IsKnownWeakness ? Weakness : Of(finding.Verdict);

    public static Badge Of(CaseResult result)
    {
        // Such a case has the verdict pass, which would read as praise.
        bool lacksWhatNobodyRequired =
            result is { IsOnlyRobustness: true, Findings: [{ Verdict: Verdict.Pass, Claim: RobustnessCheck.NothingRequired }] }
            && result.Robustness!.Properties.Any(found => found.Verdict != Holding.Holds);
        if (lacksWhatNobodyRequired)
            return Unjudged;
        return result.IsKnownWeakness ? Weakness : Of(result.Verdict);
    }
}
