using RareVerify.Numerics;

namespace RareVerify.Checks;

/// <summary>What one check says of one case.</summary>
/// <param name="Check">The check's name.</param>
/// <param name="Verdict">Its verdict.</param>
/// <param name="Message">What was seen, in a sentence or two.</param>
/// <param name="Advice">What to do next, unless it passed.</param>
internal sealed record Finding(string Check, Verdict Verdict, string Message, string? Advice = null)
{
    /// <summary>The figure that the check looks at.</summary>
    public WideDouble? Observed { get; init; }

    /// <summary>What that figure is for a sound estimator.</summary>
    public WideDouble? Expected { get; init; }

    /// <summary>The chance that a sound estimator looks at least this bad.</summary>
    public double? PValue { get; init; }

    /// <summary>The p-value at or below which a finding of this run fails.</summary>
    public double? Threshold { get; init; }

    /// <summary>The smallest relative bias that the check would have caught 9 times in 10.</summary>
    public WideDouble? DetectableBias { get; init; }

    /// <summary>About how many replications would settle an inconclusive finding.</summary>
    public WideDouble? ReplicationsNeeded { get; init; }

    /// <summary>Whether this passes only because the suite expected the weakness that it shows.</summary>
    public bool IsKnownWeakness { get; init; }

    /// <summary>This finding as inconclusive for want of replications.</summary>
    public Finding Needs(WideDouble replications, string reason) =>
        this with
        {
            Verdict = Verdict.Inconclusive,
            Message = $"{Message} {reason} {Settling(replications)}".TrimStart(),
            Advice = "Draw more replications, or use an estimator of lower variance.",
            ReplicationsNeeded = replications,
        };

    /// <summary>A need that was worked out in runs, restated in their cycles.</summary>
    public Finding InCycles(long cycles) =>
        ReplicationsNeeded is { IsFinite: true } runs
            ? this with
            {
                Message = Message.Replace(Settling(runs), Settling(runs * cycles), StringComparison.Ordinal),
                ReplicationsNeeded = runs * cycles,
            }
            : this;

    private static string Settling(WideDouble replications) =>
        replications.IsFinite
            ? $"About {Figure.Rounded(replications, 2)} replications would settle it."
            : "No number of replications is sure to settle it.";
}
