using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Networks;

/// <summary>Draws one thread's replications, and counts their work.</summary>
internal sealed record Replicator(Func<RandomStream, WideDouble> Replicate, Func<long> Work)
{
    /// <summary>For replications that each do the same work.</summary>
    public static Replicator Costing(int workEach, Func<RandomStream, WideDouble> replicate)
    {
        long work = 0;
        WideDouble Counted(RandomStream random)
        {
            work += Math.Max(1, workEach);
            return replicate(random);
        }

        return new(Counted, () => work);
    }
}

/// <summary>A sampler whose replications need scratch memory.</summary>
/// <param name="newReplicator">Makes that for one call.</param>
internal sealed class NetworkSampler(Func<Replicator> newReplicator) : ISampler
{
    public double Slowdown { get; init; } = 1;

    /// <summary>For replications that score by a <see cref="RepairWalk"/>, in which each repair goes through the components that are left.</summary>
    public static NetworkSampler OfWalks(
        RepairableNetwork network,
        Func<RepairWalk> newWalk,
        Func<RepairWalk, RandomStream, WideDouble> replicate,
        int workBefore = 0
    )
    {
        Replicator Walking()
        {
            RepairWalk walk = newWalk();
            long replications = 0;
            return new(random =>
            {
                replications++;
                return replicate(walk, random);
            }, () => walk.Work + (workBefore * replications));
        }

        return new(Walking) { Slowdown = SlowdownOfWalk(network) };
    }

    /// <summary>The <see cref="Slowdown"/> of a method that goes through a network's components one at a time.</summary>
    public static double SlowdownOfWalk(RepairableNetwork network) => 5 + (network.Rates.Length / 6.0);

    public long Sample(RandomStream random, Span<WideDouble> replications, SampleDetails? details)
    {
        Replicator replicator = newReplicator();
        foreach (ref WideDouble replication in replications)
            replication = replicator.Replicate(random);
        return replicator.Work();
    }
}
