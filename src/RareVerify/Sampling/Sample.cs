using RareVerify.Numerics;

namespace RareVerify.Sampling;

/// <summary>
/// A fixed number of replications or whole runs, in constant memory: a summary of each block, and the first values themselves.
/// It is all that a check sees of a source. The blocks follow from the number alone, so the same number and key give the same sample.
/// </summary>
internal sealed class Sample(Totals totals, IReadOnlyList<Quotient> blocks, IReadOnlyList<WideDouble> head)
{
    public const long MaxReplications = 1_000_000_000_000;
    public const int MaxBlocks = 8192;
    public const int HeadLength = 1 << 18;

    private readonly IReadOnlyList<Quotient> _blocks = blocks;

    public Totals Totals => totals;

    public SampleSummary Summary { get; } = totals.Summary;

    /// <summary>The first values.</summary>
    public IReadOnlyList<WideDouble> Head => head;

    /// <summary>The same in rising order.</summary>
    public IReadOnlyList<WideDouble> SortedHead => field ??= WideDouble.Sorted(head);

    /// <summary>The same with their own intervals, where they are whole runs; else empty.</summary>
    public IReadOnlyList<WholeRun> Runs { get; init; } = [];

    /// <summary>For a ratio, those of its numerator. Null where nobody looked.</summary>
    public Extremes? Extremes { get; init; }

    /// <summary>Null unless it is a ratio.</summary>
    public Extremes? DenominatorExtremes { get; init; }

    /// <summary>Whether it is a plain mean of values that were all seen to be 0 or more.</summary>
    public bool IsNeverNegative => Extremes is { HasNegative: false } && DenominatorExtremes is null;

    /// <summary>The length of every block but perhaps the last.</summary>
    public long BlockLength => _blocks[0].Top.Count;

    public int BlockCount => _blocks.Count;

    /// <summary>The blocks without a short last one: these are identically distributed.</summary>
    public int FullBlockCount => _blocks[^1].Top.Count == BlockLength ? BlockCount : BlockCount - 1;

    /// <summary>For a ratio, those of its numerator.</summary>
    public IEnumerable<WideDouble> BlockMeans => _blocks.Select(block => block.Top.Mean);

    public static long BlockLengthFor(long replications) => (replications + MaxBlocks - 1) / MaxBlocks;

    public static Sample Draw(ISampler sampler, StreamKey key, long replications, RunControl control) =>
        Draw(new WatchedSampler(sampler), key, replications, LengthFor(sampler, replications, MaxBlocks / 4), control);

    /// <summary>For an estimate, which needs no extremes, and no more blocks than keep the threads busy.</summary>
    public static Sample DrawForEstimate(ISampler sampler, StreamKey key, long replications, RunControl control) =>
        Draw(sampler, key, replications, LengthFor(sampler, replications, sampler.NeedsWholeBatches ? 16 : MaxBlocks / 4), control);

    /// <summary>The sample cut into equal parts of so many blocks. What is left over is dropped.</summary>
    public IEnumerable<SampleSummary> Batches(int blocksEach) =>
        _blocks.Take(FullBlockCount / blocksEach * blocksEach).Chunk(blocksEach).Select(batch => Quotient.Merge(batch).Summary);

    /// <summary>The sample's first blocks taken together, for each of some rising numbers of blocks.</summary>
    public IEnumerable<SampleSummary> Starts(IEnumerable<int> blockCounts)
    {
        Quotient start = default;
        int merged = 0;
        foreach (int blockCount in blockCounts)
        {
            while (merged < blockCount)
                start = start.Merge(_blocks[merged++]);
            yield return start.Summary;
        }
    }

    public bool StartsWith(Sample other) => _blocks.Take(other.BlockCount).SequenceEqual(other._blocks);

    /// <summary>Draws so many of this sample's first blocks again, or their like under another key.</summary>
    public Sample Redraw(ISampler sampler, StreamKey key, int blockCount, RunControl control) =>
        Draw(sampler, key, Math.Min(Summary.Count, blockCount * BlockLength), BlockLength, control.Quiet());

    private static long LengthFor(ISampler sampler, long replications, int fewestBlocks) =>
        Math.Max(BlockLengthFor(replications), Math.Min(sampler.Batch, replications / fewestBlocks));

    private static Sample Draw(ISampler sampler, StreamKey key, long replications, long length, RunControl control)
    {
        Totals totals = new();
        List<Quotient> blocks = [];
        List<WideDouble> head = [];
        List<WholeRun> runs = [];
        long count = (replications + length - 1) / length;
        new OrderedRunner<Block>(count, control.Threads, DrawBlock, Keep).Run();
        totals.RequireDenominator();
        WatchedSampler? watched = sampler as WatchedSampler;
        return new(totals, blocks, sampler.Denominator is null ? head : [.. head.Select(top => top / totals.Parts.Bottom.Mean)])
        {
            Runs = runs,
            Extremes = watched?.Extremes,
            DenominatorExtremes = watched?.Denominator?.Extremes,
        };

        Block DrawBlock(long number)
        {
            long start = number * length;
            int headLength = (int)Math.Max(0, HeadLength - start);
            return Block.Draw(sampler, key.Stream(number, control), Math.Min(length, replications - start), headLength);
        }

        bool Keep(Block block)
        {
            blocks.Add(block.Parts);
            head.AddRange(block.Head);
            runs.AddRange(block.Details.Runs.Take(block.Head.Length));
            totals.Add(block);
            control.Checkpoint((double)blocks.Count / count);
            return true;
        }
    }
}
