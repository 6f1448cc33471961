using RareVerify.Numerics;

namespace RareVerify.Sampling;

/// <summary>A source of independent replications. Many threads call it at once, so it keeps no state between calls.</summary>
internal interface ISampler
{
    /// <summary>For an estimator of a ratio, the sampler of what its replications' mean is divided by.</summary>
    ISampler? Denominator => null;

    /// <summary>Whether each replication is a whole run, which states its own error.</summary>
    bool YieldsRuns => false;

    /// <summary>How many times dearer a unit of its work is than usual, as on a large model; below 1 with vectors. Budgets follow it.</summary>
    double Slowdown => 1;

    /// <summary>How many replications take no longer than one. Blocks are made at least this long, where there are enough.</summary>
    int Batch => 1;

    /// <summary>Whether a batch takes so long that even a small sample should fill it, unless checks need many blocks.</summary>
    bool NeedsWholeBatches => false;

    /// <summary>Fills the span with replications, drawing from <paramref name="random"/> alone.</summary>
    /// <param name="random">The block's stream.</param>
    /// <param name="replications">Where the values go.</param>
    /// <param name="details">Takes what the sampler has to tell besides; null if nobody asks.</param>
    /// <returns>The work done, in links or transitions sampled. Plans rest on it and not on time, so that they are the same on every machine.</returns>
    long Sample(RandomStream random, Span<WideDouble> replications, SampleDetails? details = null);
}
