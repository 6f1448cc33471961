using RareVerify.Numerics;

namespace RareVerify.Sampling;

/// <summary>A sampler that notes the <see cref="Sampling.Extremes"/> of what another one draws.</summary>
internal sealed class WatchedSampler(ISampler watched) : ISampler
{
    public Extremes Extremes { get; } = new();

    public WatchedSampler? Denominator { get; } = watched.Denominator is ISampler bottom ? new(bottom) : null;

    ISampler? ISampler.Denominator => Denominator;

    public bool YieldsRuns => watched.YieldsRuns;

    public double Slowdown => watched.Slowdown;

    public int Batch => watched.Batch;

    public long Sample(RandomStream random, Span<WideDouble> replications, SampleDetails? details)
    {
        long work = watched.Sample(random, replications, details);
        Extremes.Add(replications);
        return work;
    }
}
