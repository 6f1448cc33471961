using System.Buffers;
using RareVerify.Numerics;

namespace RareVerify.Sampling;

/// <summary>The replications of one stream: their summaries, their work, and as many of the first as were asked for.</summary>
internal sealed record Block(Quotient Parts, long Work, WideDouble[] Head, SampleDetails Details)
{
    /// <summary>The most replications asked of a sampler in one call.</summary>
    public const int ChunkLength = 2048;

    public static Block Draw(ISampler sampler, RandomStream random, long length, int headLength)
    {
        (SampleSummary summary, long work, SampleDetails details) = (default, 0, new());
        WideDouble[] head = new WideDouble[Math.Min(headLength, length)],
            buffer = ArrayPool<WideDouble>.Shared.Rent(ChunkLength);
        while (summary.Count < length)
        {
            random.Control.Cancellation.ThrowIfCancellationRequested();
            Span<WideDouble> chunk = buffer.AsSpan(0, (int)Math.Min(ChunkLength, length - summary.Count));
            work += sampler.Sample(random, chunk, details);
            if (summary.Count < head.Length)
                chunk[..(int)Math.Min(chunk.Length, head.Length - summary.Count)].CopyTo(head.AsSpan((int)summary.Count));
            summary = summary.Merge(SampleSummary.Of(chunk));
            if (!summary.Mean.IsFinite)
                throw new EstimatorFault("it returned a replication that is infinite or not a number");
        }
        ArrayPool<WideDouble>.Shared.Return(buffer);
        Block? bottom = sampler.Denominator is null ? null : Draw(sampler.Denominator, random, length, 0);
        return new(new(summary, bottom?.Parts.Top ?? default), work + (bottom?.Work ?? 0), head, details);
    }
}
