using RareVerify.Numerics;

namespace RareVerify.Sampling;

/// <summary>Replications drawn until a rule says stop: their summary and their work. For a fixed number, use <see cref="Sample"/>.</summary>
internal readonly record struct Tally(SampleSummary Summary, long Work)
{
    // About a millisecond: long enough to share among threads, short enough to stop on time.
    private const double WorkPerBlock = 400_000;

    /// <summary>At least 1, so that every budget runs out.</summary>
    public double WorkPerReplication => Math.Max(1, (double)Work / Summary.Count);

    /// <param name="sampler">The source of replications.</param>
    /// <param name="key">Names the streams.</param>
    /// <param name="shareDone">Asked after each block in turn; 1 or more stops the run.</param>
    /// <param name="control">Threads, cancellation and progress.</param>
    public static Tally Draw(ISampler sampler, StreamKey key, Func<Tally, double> shareDone, RunControl control)
    {
        Block probe = Block.Draw(sampler, key.For("block length").Stream(), 2, 0, control.Cancellation);
        long length = (long)Math.Clamp(WorkPerBlock / new Tally(probe.Summary, probe.Work).WorkPerReplication, 1, 8 * Block.ChunkLength);
        Tally tally = default;
        new OrderedRunner<Block>(
            long.MaxValue,
            control.Threads,
            number => Block.Draw(sampler, key.Stream(number), length, 0, control.Cancellation),
            Add
        ).Run();
        return tally;

        bool Add(Block block)
        {
            tally = new(tally.Summary.Merge(block.Summary), tally.Work + Math.Max(block.Work, length));
            double share = shareDone(tally);
            control.Checkpoint(Math.Min(1, share));
            return share < 1;
        }
    }

    /// <summary>A pilot run: it ends once enough replications carry the variance, or else when the budget of work is spent.</summary>
    public static Tally Pilot(ISampler sampler, StreamKey key, double effectiveCount, double budget, RunControl control) =>
        Draw(
            sampler,
            key,
            tally => tally.Summary.Count < 8 ? 0 : Math.Max(tally.Summary.EffectiveCount / effectiveCount, tally.Work / budget),
            control.Quiet()
        );
}
