using RareVerify.Numerics;

namespace RareVerify.Sampling;

/// <summary>A source of independent replications. Many threads call it at once, so it keeps no state between calls.</summary>
internal interface ISampler
{
    /// <summary>Fills the span with replications, drawing from <paramref name="random"/> alone.</summary>
    /// <returns>The work done, in links sampled. Plans rest on it and not on time, so that they are the same on every machine.</returns>
    long Sample(RandomStream random, Span<WideDouble> replications);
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
