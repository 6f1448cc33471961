using RareVerify.Numerics;

namespace RareVerify.Sampling;

/// <summary>A sampler whose replications are whole runs.</summary>
/// <param name="fill">Fills an array with runs, and gives the work done.</param>
internal sealed class WholeRunSampler(Func<RandomStream, WholeRun[], long> fill) : ISampler
{
    public double Slowdown { get; init; } = 1;

    public bool YieldsRuns => true;

    public long Sample(RandomStream random, Span<WideDouble> replications, SampleDetails? details)
    {
        WholeRun[] runs = new WholeRun[replications.Length];
        long work = fill(random, runs);
        for (int index = 0; index < runs.Length; index++)
            replications[index] = runs[index].Estimate.Value;
        details?.Runs.AddRange(runs);
        return work;
    }
}
