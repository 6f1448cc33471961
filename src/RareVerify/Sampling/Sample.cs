using RareVerify.Numerics;

namespace RareVerify.Sampling;

/// <summary>
/// A fixed number of replications, in constant memory: a summary of each block, and the first values themselves.
/// The blocks follow from the number alone, so the same number and key give the same sample.
/// </summary>
internal sealed record Sample(Tally Tally, IReadOnlyList<Quotient> Blocks, IReadOnlyList<WideDouble> Head)
{
    public const long MaxReplications = 1_000_000_000_000;

    public const int MaxBlocks = 8192;
    public const int HeadLength = 1 << 18;

    public SampleSummary Summary { get; } = Tally.Summary;

    /// <summary>Where the replications are whole runs, the standard error that each of the first states; else empty.</summary>
    public IReadOnlyList<WideDouble> OwnErrors { get; init; } = [];

    /// <summary>Likewise their distribution functions.</summary>
    public IReadOnlyList<WideDouble[]> Curves { get; init; } = [];

    /// <summary>The length of every block but perhaps the last.</summary>
    public long BlockLength => Blocks[0].Top.Count;

    /// <summary>The blocks without a short last one: these are identically distributed.</summary>
    public IEnumerable<Quotient> FullBlocks => Blocks.TakeWhile(block => block.Top.Count == BlockLength);

    public static Sample Draw(ISampler sampler, StreamKey key, long replications, RunControl control) =>
        Draw(
            sampler,
            key,
            replications,
            Math.Max((replications + MaxBlocks - 1) / MaxBlocks, Math.Min(sampler.Batch, replications / (MaxBlocks / 4))),
            control
        );

    /// <summary>Draws the first blocks of this sample again, or their like under another key.</summary>
    public IReadOnlyList<Quotient> Redraw(ISampler sampler, StreamKey key, int blocks, RunControl control) =>
        Draw(sampler, key, Math.Min(Summary.Count, blocks * BlockLength), BlockLength, control.Quiet()).Blocks;

    private static Sample Draw(ISampler sampler, StreamKey key, long replications, long length, RunControl control)
    {
        Tally tally = new();
        List<Quotient> blocks = [];
        List<WideDouble[]> curves = [];
        List<WideDouble> head = [],
            ownErrors = [];
        long count = (replications + length - 1) / length;
        new OrderedRunner<Block>(count, control.Threads, DrawBlock, Keep).Run();
        tally.RequireDenominator();
        return new(tally, blocks, sampler.Denominator is null ? head : [.. head.Select(top => top / tally.Parts.Bottom.Mean)])
        {
            OwnErrors = ownErrors,
            Curves = curves,
        };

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
            blocks.Add(block.Parts);
            head.AddRange(block.Head);
            ownErrors.AddRange(block.Profile.OwnErrors.Take(block.Head.Length));
            curves.AddRange(block.Profile.Curves.Take(block.Head.Length));
            tally.Add(block);
            control.Checkpoint((double)blocks.Count / count);
            return true;
        }
    }
}
