using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Tests.Sampling;

/// <summary>A sampler from a function that draws one replication, which counts as one unit of work.</summary>
internal sealed class FunctionSampler(Func<RandomStream, WideDouble> replicate) : ISampler
{
    public long Sample(RandomStream random, Span<WideDouble> replications, Profile profile)
    {
        foreach (ref var replication in replications)
            replication = replicate(random);
        return replications.Length;
    }
}
