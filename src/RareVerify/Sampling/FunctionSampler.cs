using RareVerify.Numerics;

namespace RareVerify.Sampling;

/// <summary>A sampler from a function that draws one replication. Its work is the draws that it makes.</summary>
internal sealed class FunctionSampler(Func<RandomStream, WideDouble> replicate) : ISampler
{
    public double Slowdown { get; init; } = 1;

    public long Sample(RandomStream random, Span<WideDouble> replications, SampleDetails? details)
    {
        long before = random.DrawsLeft;
        foreach (ref WideDouble replication in replications)
            replication = replicate(random);
        return before - random.DrawsLeft;
    }
}
