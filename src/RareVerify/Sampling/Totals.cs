using RareVerify.Numerics;

namespace RareVerify.Sampling;

/// <summary>The running totals of the blocks drawn so far.</summary>
internal sealed class Totals
{
    // About a millisecond: long enough to share among threads, short enough to stop on time.
    private const double WorkPerBlock = 400_000;

    private readonly SampleDetails _details = new();

    public Quotient Parts { get; private set; }

    public SampleSummary Summary => Parts.Summary;

    /// <summary>At least 1 a replication, so that every budget runs out.</summary>
    public long Work { get; private set; }

    public double WorkPerReplication => (double)Work / Parts.Top.Count;

    /// <summary>For a long-run measure, the share of time at or above each level; else empty.</summary>
    public (int Level, WideDouble Share)[] Tail => _details.Tail(Parts.Bottom.Mean * Parts.Bottom.Count);

    public static Totals Of(Block block)
    {
        Totals totals = new();
        totals.Add(block);
        return totals;
    }

    /// <summary>Draws until a rule says stop. For a fixed number of replications, use <see cref="Sample"/>.</summary>
    /// <param name="sampler">The source of replications.</param>
    /// <param name="key">Names the streams.</param>
    /// <param name="shareDone">Asked after each block in turn; 1 or more stops the run.</param>
    /// <param name="control">Threads, cancellation and progress.</param>
    public static Totals Draw(ISampler sampler, StreamKey key, Func<Totals, double> shareDone, RunControl control)
    {
        Totals totals = new();
        bool Keep(Block block)
        {
            totals.Add(block);
            double share = shareDone(totals);
            control.Checkpoint(Math.Min(1, share));
            return share < 1;
        }

        control.UntilTimeUp(limited =>
        {
            long length = BlockLength(sampler, key.For("block length").Stream(0, limited));
            Block DrawBlock(long number) => Block.Draw(sampler, key.Stream(number, limited), length, 0);
            new OrderedRunner<Block>(long.MaxValue, control.Threads, DrawBlock, Keep).Run();
        });
        totals.RequireDenominator();
        return totals;
    }

    /// <summary>A pilot run: it ends once enough replications carry the variance, or else when the budget of work is spent.</summary>
    public static Totals Pilot(ISampler sampler, StreamKey key, double effectiveCount, double budget, RunControl control) =>
        Draw(
            sampler,
            key,
            totals => totals.Summary.Count < 8 ? 0 : Math.Max(totals.Summary.EffectiveCount / effectiveCount, totals.Work / budget),
            control.Quiet()
        );

    public void RequireDenominator()
    {
        if (Parts.Bottom is { Count: > 0, Hits: 0 })
        {
            throw new LimitException(
                $"none of {Figure.Count(Parts.Bottom.Count, "replication")} went down, so the estimate would be infinite; draw more, or name a better change of measure"
            );
        }
    }

    public void Add(Block block)
    {
        (Parts, Work) = (Parts.Merge(block.Parts), Work + Math.Max(block.Work, block.Parts.Top.Count));
        _details.Add(block.Details);
    }

    // Doubling finds the cost of a replication also where most are cheap and a few are dear.
    private static long BlockLength(ISampler sampler, RandomStream random)
    {
        Totals probe = new();
        double workPerBlock = WorkPerBlock / sampler.Slowdown;
        for (int count = sampler.Batch; count <= Block.ChunkLength && probe.Work < workPerBlock / 4; count *= 2)
            probe.Add(Block.Draw(sampler, random, count, 0));
        return (long)Math.Clamp(workPerBlock / probe.WorkPerReplication, sampler.Batch, 64 * Block.ChunkLength);
    }
}
