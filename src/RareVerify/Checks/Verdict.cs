namespace RareVerify.Checks;

/// <summary>What a check concludes. They go from best to worst, so that the verdict of many findings is their maximum.</summary>
public enum Verdict
{
    /// <summary>The check does not apply, and leaves the overall verdict alone.</summary>
    Skipped,

    /// <summary>No fault showed, and the sample was large enough to show one.</summary>
    Pass,

    /// <summary>No fault showed, but the sample could not have shown one.</summary>
    Inconclusive,

    /// <summary>Chance does not explain what was seen.</summary>
    Fail,
}

internal static class Verdicts
{
    /// <summary>The word for it in JSON, the store and the report.</summary>
    public static string Word(this Verdict verdict) => verdict.ToString().ToLowerInvariant();

    /// <summary>The worst; inconclusive if every check was skipped, since a pass needs evidence.</summary>
    public static Verdict Overall(this IEnumerable<Finding> findings) =>
        findings.Select(finding => finding.Verdict).Where(verdict => verdict != Verdict.Skipped).DefaultIfEmpty(Verdict.Inconclusive).Max();
}
