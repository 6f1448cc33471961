using System.Text.Json.Serialization;
using RareVerify.Numerics;

namespace RareVerify.Checks;

/// <summary>What one check says of one case.</summary>
public sealed record Finding
{
    internal Finding(string check, Verdict verdict, string message, string? advice = null)
    {
        Check = check;
        Verdict = verdict;
        Message = message;
        Advice = advice;
    }

    [JsonConstructor]
    private Finding()
        : this("", Verdict.Skipped, "") { }

    /// <summary>The check's name, such as <c>bias</c>.</summary>
    [JsonInclude]
    public string Check { get; internal init; }

    /// <summary>What the check concludes.</summary>
    [JsonInclude]
    public Verdict Verdict { get; internal init; }

    /// <summary>What was seen, in a sentence or two.</summary>
    [JsonInclude]
    public string Message { get; internal init; }

    /// <summary>What to do next, unless it passed.</summary>
    [JsonInclude]
    public string? Advice { get; internal init; }

    /// <summary>The figure that the check looks at.</summary>
    [JsonInclude]
    public WideDouble? Observed { get; internal init; }

    /// <summary>What that figure is for a sound estimator.</summary>
    [JsonInclude]
    public WideDouble? Expected { get; internal init; }

    /// <summary>The chance that a sound estimator looks at least this bad.</summary>
    [JsonInclude]
    public double? PValue { get; internal init; }

    /// <summary>The p-value at or below which a finding of this run fails.</summary>
    [JsonInclude]
    public double? Threshold { get; internal init; }

    /// <summary>The smallest relative bias that the check would have caught 9 times in 10.</summary>
    [JsonInclude]
    public WideDouble? DetectableBias { get; internal init; }

    /// <summary>On a <c>bias</c> finding, where the relative bias lies; null if the exact value is 0.</summary>
    [JsonInclude]
    public BiasInterval? BiasInterval { get; internal init; }

    /// <summary>About how many replications would settle an inconclusive finding; null if the evidence supports no number.</summary>
    [JsonInclude]
    public WideDouble? ReplicationsNeeded { get; internal init; }

    /// <summary>Whether this passes only because the suite expected the weakness that it shows.</summary>
    [JsonInclude]
    public bool IsKnownWeakness { get; internal init; }

    /// <summary>What a pass rules out, in a phrase for a headline.</summary>
    [JsonInclude]
    internal string? Claim { get; init; }

    /// <summary>The verdict as people read it: a known weakness is no pass.</summary>
    internal string Outcome => IsKnownWeakness ? "known weakness" : Verdict.Word();

    /// <summary>What was seen, and then this conclusion.</summary>
    internal Finding Concluding(Verdict verdict, string reason, string? advice) =>
        this with
        {
            Verdict = verdict,
            Message = $"{Message} {reason}".Trim(),
            Advice = advice,
        };

    /// <summary>What was seen, as a pass.</summary>
    internal Finding Passing(string reason, string claim) => Concluding(Verdict.Pass, reason, null) with { Claim = claim };

    /// <summary>This finding as inconclusive for want of replications.</summary>
    internal Finding Needs(WideDouble replications, string reason)
    {
        string advice = replications.IsFinite
            ? "Draw that many replications, or use an estimator of lower variance."
            : "Use an estimator whose large values are less rare.";
        return Concluding(Verdict.Inconclusive, $"{reason} {Settling(replications)}", advice) with { ReplicationsNeeded = replications };
    }

    /// <summary>A need that was worked out in runs, restated in their cycles.</summary>
    internal Finding InCycles(long cycles) =>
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
