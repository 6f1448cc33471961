using RareVerify.Exact;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Checks;

/// <summary>The first blocks of a sample drawn again: with its own seed, and with another.</summary>
internal sealed record Replays(IReadOnlyList<SampleSummary> SameSeed, IReadOnlyList<SampleSummary> OtherSeed);

/// <summary>All that the checks know of one case.</summary>
/// <param name="sample">The replications.</param>
/// <param name="exact">The right value.</param>
/// <param name="exactMoments">The exact moments of one replication, where they are known.</param>
internal sealed class Evidence(Sample sample, WideDouble exact, Moments? exactMoments = null)
{
    /// <summary>How many replications must carry the variance before the sample's moments are trusted.</summary>
    public const double TrustedCount = 30;

    public const string ConstantReason = "Every replication equals the exact value, and this check needs spread.";

    // Below this relative spread a sample is near-constant: the values that make up its variance may all be unseen.
    private const double NearConstantSpread = 1e-3;

    public Sample Sample => sample;

    public SampleSummary Summary => sample.Summary;

    public WideDouble Exact => exact;

    public Moments? ExactMoments => exactMoments;

    /// <summary>Whether the method is known to give only 0 and 1, which makes the number of hits binomial.</summary>
    public bool IsIndicator { get; init; }

    public Replays? Replays { get; init; }

    /// <summary>How far off the exact value itself may be.</summary>
    public WideDouble OracleError => ExactValue.Accuracy * exact.Abs();

    /// <summary>The distance of the mean from the exact value, less the oracle's own error; never negative.</summary>
    public WideDouble Miss => WideDouble.Max(0, (Summary.Mean - exact).Abs() - OracleError);

    public bool IsExactConstant => Miss.IsZero && Summary.Variance.Sqrt() <= OracleError;

    public bool IsNearConstant => Summary.Hits > 0 && Summary.Variance.Sqrt() <= NearConstantSpread * Summary.Mean.Abs();

    public WideDouble[] SortedHead => field ??= [.. sample.Head.Order()];

    public CoverageRuns Runs => field ??= new(this);

    /// <summary>The best guess at one replication's moments: exact, else the sample's, else those of crude sampling.</summary>
    public Moments LikelyMoments => exactMoments ?? (Summary.Hits == 0 ? Moments.OfIndicator(exact) : Summary.Moments);

    /// <summary>A number of replications that is at least a need, and well above the present one.</summary>
    public WideDouble AtLeast(WideDouble need) => WideDouble.Max(1.2 * need, 2.0 * Summary.Count);

    /// <summary>Draws a sample, and its replays.</summary>
    public static Evidence Gather(
        ISampler sampler,
        StreamKey key,
        long replications,
        WideDouble exact,
        Moments? exactMoments,
        bool isIndicator,
        RunControl control
    )
    {
        Sample sample = Sample.Draw(sampler, key, replications, control);
        int blocks = Math.Max(16, sample.Blocks.Count / 64);
        return new(sample, exact, exactMoments)
        {
            IsIndicator = isIndicator,
            Replays = new(sample.Redraw(sampler, key, blocks, control), sample.Redraw(sampler, key.For("another seed"), blocks, control)),
        };
    }
}
