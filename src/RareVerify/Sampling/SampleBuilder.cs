using System.Runtime.InteropServices;
using RareVerify.Numerics;

namespace RareVerify.Sampling;

/// <summary>Makes a <see cref="Sample"/> of values that come one by one, however many: blocks double in length as they fill up.</summary>
internal sealed class SampleBuilder
{
    private readonly List<WideDouble> _head = [],
        _pending = [];
    private List<Quotient> _blocks = [];
    private SampleSummary _open;
    private long _blockLength = 1;

    public long Count { get; private set; }

    /// <summary>The first values, as many as a sample keeps.</summary>
    public IReadOnlyList<WideDouble> Head => _head;

    public void Add(WideDouble value)
    {
        if (Count++ < Sample.HeadLength)
            _head.Add(value);
        _pending.Add(value);
        if (_pending.Count == Math.Min(_blockLength, Block.ChunkLength))
            Summarise();
        if (_open.Count < _blockLength)
            return;

        _blocks.Add(new(_open));
        _open = default;
        if (_blocks.Count == Sample.MaxBlocks)
            (_blocks, _blockLength) = ([.. _blocks.Chunk(2).Select(Quotient.Merge)], 2 * _blockLength);
    }

    /// <summary>There must be at least one value.</summary>
    public Sample Build()
    {
        Summarise();
        List<Quotient> blocks = _open.Count > 0 ? [.. _blocks, new(_open)] : _blocks;
        Tally tally = new();
        tally.Add(new(Quotient.Merge(blocks), 0, [], new()));
        return new(tally, blocks, _head);
    }

    private void Summarise()
    {
        _open = _open.Merge(SampleSummary.Of(CollectionsMarshal.AsSpan(_pending)));
        _pending.Clear();
    }
}
