using RareVerify.Checks;
using RareVerify.Numerics;

namespace RareVerify.Studies.Results;

/// <summary>How many of a run's cases had each outcome. Each case counts once, and a known weakness is no pass.</summary>
internal sealed record Tally(int Pass, int Fail, int Inconclusive, int KnownWeakness)
{
    public static Tally Of(IReadOnlyList<CaseResult> cases) =>
        new(
            cases.Count(result => result is { Verdict: Verdict.Pass, IsKnownWeakness: false }),
            cases.Count(result => result.Verdict == Verdict.Fail),
            cases.Count(result => result.Verdict == Verdict.Inconclusive),
            cases.Count(result => result.IsKnownWeakness)
        );

    /// <summary>As in "12 cases: 1 fail, 9 pass, 2 known weaknesses".</summary>
    public override string ToString()
    {
        (int Count, string Outcome)[] counts =
        [
            (Fail, "fail"),
            (Inconclusive, "inconclusive"),
            (Pass, "pass"),
            (KnownWeakness, KnownWeakness == 1 ? "known weakness" : "known weaknesses"),
        ];
        IEnumerable<string> met = counts.Where(one => one.Count > 0).Select(one => $"{Figure.Count(one.Count)} {one.Outcome}");
        return $"{Figure.Count(counts.Sum(one => one.Count), "case")}: {string.Join(", ", met)}";
    }
}
