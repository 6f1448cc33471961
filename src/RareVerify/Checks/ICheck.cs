namespace RareVerify.Checks;

/// <summary>One question about an estimator.</summary>
internal interface ICheck
{
    string Name { get; }

    /// <summary>False if the check is not even worth listing as skipped, unless it was asked for.</summary>
    bool IsRelevant(Evidence evidence) => true;

    /// <summary>False if chance can never make it fail.</summary>
    bool SharesAlpha => true;

    /// <param name="evidence">The sample and the right answer.</param>
    /// <param name="significance">The strictest threshold that the run may apply. Power is stated for it.</param>
    Assessment Assess(Evidence evidence, double significance);
}

/// <summary>A check's result before the run's one alpha is shared out: its p-value, and its finding either way.</summary>
internal sealed record Assessment(double? PValue, Finding IfRetained, Finding IfRejected)
{
    /// <summary>The check does not apply, and takes no share of alpha.</summary>
    public static Assessment Skipped(string check, string reason) => Proved(new(check, Verdict.Skipped, reason));

    /// <summary>Chance has no part in this finding, so it takes no share of alpha.</summary>
    public static Assessment Proved(Finding finding) => new(null, finding, finding);

    /// <summary>No test can change this finding.</summary>
    public static Assessment Certain(Finding finding) => new(finding.Verdict == Verdict.Fail ? 0 : 1, finding, finding);
}
