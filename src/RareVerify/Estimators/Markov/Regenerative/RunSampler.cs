using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Markov.Regenerative;

/// <summary>A sampler whose every replication is a whole run, which tells its own error and its distribution function.</summary>
internal sealed class RunSampler(Regeneration regeneration, Func<CycleWalker, (Estimate Measure, WideDouble[] Curve)> run) : ISampler
{
    public double Slowdown => regeneration.Slowdown;

    public long Sample(RandomStream random, Span<WideDouble> replications, Profile? profile)
    {
        CycleWalker walker = regeneration.Walk(random);
        foreach (ref WideDouble replication in replications)
        {
            (Estimate estimate, WideDouble[] curve) = run(walker);
            replication = estimate.Value;
            profile?.OwnErrors.Add(estimate.StandardError);
            profile?.Curves.Add(curve);
        }

        return walker.Work;
    }
}
