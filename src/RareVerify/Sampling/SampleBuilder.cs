using System.Runtime.InteropServices;
using RareVerify.Numerics;

namespace RareVerify.Sampling;

/// <summary>
/// Makes a <see cref="Sample"/> of values that come one by one. Its blocks are those that a sampler would give, if the number of
/// values is told or the head holds them all. Otherwise they double in length as they fill up.
/// </summary>
internal sealed class SampleBuilder(long? expectedCount = null)
{
    private readonly List<WideDouble> _head = [];
    private readonly List<WideDouble> _pending = [];
    private readonly List<WholeRun> _runs = [];
    private readonly Extremes _extremes = new();
    private List<Quotient> _blocks = [];
    private SampleSummary _open;
    private long _blockLength = Sample.BlockLengthFor(Math.Max(1, expectedCount ?? 1));

    public long Count { get; private set; }

    /// <summary>The first values, as many as a sample keeps.</summary>
    public IReadOnlyList<WideDouble> Head => _head;

    public void Add(WideDouble value)
    {
        if (_blocks.Count == Sample.MaxBlocks)
        {
            _blocks = [.. _blocks.Chunk(2).Select(Quotient.Merge)];
            _blockLength *= 2;
        }

        if (Count++ < Sample.HeadLength)
            _head.Add(value);
        _pending.Add(value);
        if (_open.Count + _pending.Count == _blockLength)
            CloseBlock();
        else if (_pending.Count == Block.ChunkLength)
            Summarise();
    }

    public void Add(WholeRun run)
    {
        if (Count < Sample.HeadLength)
            _runs.Add(run);
        Add(run.Estimate.Value);
    }

    /// <summary>There must be at least one value.</summary>
    public Sample Build()
    {
        if (Count == _head.Count && _blockLength != Sample.BlockLengthFor(Count))
        {
            SampleBuilder again = new(Count);
            _head.ForEach(again.Add);
            again._runs.AddRange(_runs);
            return again.Build();
        }

        if (_open.Count + _pending.Count > 0)
            CloseBlock();
        Totals totals = new();
        totals.Add(new(Quotient.Merge(_blocks), 0, [], new()));
        return new(totals, _blocks, _head) { Extremes = _extremes, Runs = _runs };
    }

    private void CloseBlock()
    {
        Summarise();
        _blocks.Add(new(_open));
        _open = default;
    }

    private void Summarise()
    {
        _open = _open.Merge(SampleSummary.Of(CollectionsMarshal.AsSpan(_pending)));
        _extremes.Add(CollectionsMarshal.AsSpan(_pending));
        _pending.Clear();
    }
}
