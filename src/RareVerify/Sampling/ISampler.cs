using RareVerify.Numerics;

namespace RareVerify.Sampling;

/// <summary>A source of independent replications. Many threads call it at once, so it keeps no state between calls.</summary>
internal interface ISampler
{
    /// <summary>For an estimator of a ratio, the sampler of what its replications' mean is divided by.</summary>
    ISampler? Denominator => null;

    /// <summary>How many times dearer its model makes a unit of work than a small model does. Budgets shrink by it.</summary>
    double Slowdown => 1;

    /// <summary>Fills the span with replications, drawing from <paramref name="random"/> alone.</summary>
    /// <returns>The work done, in links or transitions sampled. Plans rest on it and not on time, so that they are the same on every machine.</returns>
    long Sample(RandomStream random, Span<WideDouble> replications);

    /// <summary>The same, for a sampler that also adds to totals by level.</summary>
    long Sample(RandomStream random, Span<WideDouble> replications, Profile? profile) => Sample(random, replications);
}

/// <summary>A sampler from a function that draws one replication, which counts as one unit of work.</summary>
internal sealed class FunctionSampler(Func<RandomStream, WideDouble> replicate) : ISampler
{
    public long Sample(RandomStream random, Span<WideDouble> replications)
    {
        foreach (ref WideDouble replication in replications)
            replication = replicate(random);
        return replications.Length;
    }
}
