using RareVerify.Models.Networks;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Networks;

/// <summary>A sampler that repairs links at random, and scores 1 if they leave the terminals apart.</summary>
internal abstract class ConnectionSampler(ContractedNetwork network) : ISampler
{
    protected ContractedNetwork Network { get; } = network;

    public long Sample(RandomStream random, Span<WideDouble> replications, Profile? profile)
    {
        int[] memory = new int[Network.Components];
        long work = 0;
        foreach (ref WideDouble replication in replications)
            replication = Network.IsConnected || Connects(random, new(memory), ref work) ? WideDouble.Zero : WideDouble.One;
        return work;
    }

    protected abstract bool Connects(RandomStream random, DisjointSets components, ref long work);
}
