using RareVerify.Checks.Independence;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Checks;

/// <summary>The first blocks of a sample, and the same drawn again: with its own seed, and with another.</summary>
internal sealed record Replays(IReadOnlyList<Quotient> Original, IReadOnlyList<Quotient> SameSeed, IReadOnlyList<Quotient> OtherSeed)
{
    public bool SameSeedRepeats => Original.Take(SameSeed.Count).SequenceEqual(SameSeed);

    public bool OtherSeedRepeats => Original.Take(OtherSeed.Count).SequenceEqual(OtherSeed);

    /// <summary>How likely a sound estimator is to give the original again under another seed.</summary>
    public double ChanceOfRepeat => new Sequence([.. Original.Select(block => block.Top.Mean)]).ChanceOfStart(OtherSeed.Count);

    /// <summary>How many replications to draw again: a small share, but with enough that stand out to tell two seeds apart.</summary>
    public static long Length(SampleSummary sample) =>
        (long)
            Math.Min(
                sample.Count,
                sample.Count
                    * Math.Max(
                        1.0 / 64,
                        sample.Squares.IsZero ? 0 : 20.0 / Math.Max(sample.EffectiveCount, sample.Hits < sample.Count / 2 ? sample.Hits : 0)
                    )
            );

    public static Replays Of(Sample sample, ISampler sampler, StreamKey key, RunControl control)
    {
        // An inconclusive sample is not worth drawing three times.
        int blocks = (int)Math.Max(16, Math.Min(Length(sample.Summary) / sample.BlockLength, sample.Blocks.Count / 8));
        return new(
            sample.Blocks,
            sample.Redraw(sampler, key, blocks, control),
            sample.Redraw(sampler, key.For("another seed"), blocks, control)
        );
    }
}
