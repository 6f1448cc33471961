using RareVerify.Numerics;

namespace RareVerify.Sampling;

/// <summary>
/// A fixed number of replications, in constant memory: a summary of each block, and the first values themselves.
/// The blocks follow from the number alone, so the same number and key give the same sample.
/// </summary>
internal sealed record Sample(SampleSummary Summary, long Work, IReadOnlyList<SampleSummary> Blocks, IReadOnlyList<WideDouble> Head)
{
    public const long MaxReplications = 1_000_000_000_000;

    private const int MaxBlocks = 8192;
    private const int HeadLength = 1 << 18;

    /// <summary>The length of every block but perhaps the last.</summary>
    public long BlockLength => Blocks[0].Count;

    /// <summary>The blocks without a short last one: these are identically distributed.</summary>
    public IEnumerable<SampleSummary> FullBlocks => Blocks.TakeWhile(block => block.Count == BlockLength);

    public static Sample Draw(ISampler sampler, StreamKey key, long replications, RunControl control) =>
        Draw(sampler, key, replications, (replications + MaxBlocks - 1) / MaxBlocks, control);

    /// <summary>Draws the first blocks of this sample again, or their like under another key.</summary>
    public IReadOnlyList<SampleSummary> Redraw(ISampler sampler, StreamKey key, int blocks, RunControl control) =>
        Draw(sampler, key, Math.Min(Summary.Count, blocks * BlockLength), BlockLength, control.Quiet()).Blocks;

    private static Sample Draw(ISampler sampler, StreamKey key, long replications, long length, RunControl control)
    {
        long work = 0;
        List<SampleSummary> blocks = [];
        List<WideDouble> head = [];
        long count = (replications + length - 1) / length;
        new OrderedRunner<Block>(count, control.Threads, DrawBlock, Keep).Run();
        return new(SampleSummary.Merge(blocks), work, blocks, head);

        Block DrawBlock(long number)
        {
            long start = number * length;
            return Block.Draw(
                sampler,
                key.Stream(number),
                Math.Min(length, replications - start),
                (int)Math.Max(0, HeadLength - start),
                control.Cancellation
            );
        }

        bool Keep(Block block)
        {
            blocks.Add(block.Summary);
            head.AddRange(block.Head);
            work += block.Work;
            control.Checkpoint((double)blocks.Count / count);
            return true;
        }
    }
}
