using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Checks.Independence;

/// <summary>A sample, and its start drawn again: with its own seed, and with another.</summary>
internal sealed record Redraws(Sample Original, Sample SameSeed, Sample OtherSeed)
{
    public bool SameSeedRepeats => Original.StartsWith(SameSeed);

    public bool OtherSeedRepeats => Original.StartsWith(OtherSeed);

    /// <summary>How likely a sound estimator is to give the original again under another seed.</summary>
    public double ChanceOfRepeat => new Sequence([.. Original.BlockMeans]).ChanceOfStart(OtherSeed.BlockCount);

    /// <summary>How many replications to draw again: a small share, but with enough that stand out to tell two seeds apart.</summary>
    public static long Length(SampleSummary sample)
    {
        long rareHits = sample.Hits < sample.Count / 2 ? sample.Hits : 0;
        double shareForTwenty = sample.Squares.IsZero ? 0 : 20.0 / Math.Max(sample.EffectiveCount, rareHits);
        return (long)Math.Min(sample.Count, sample.Count * Math.Max(1.0 / 64, shareForTwenty));
    }

    public static Redraws Of(Sample sample, ISampler sampler, StreamKey key, RunControl control)
    {
        // An inconclusive sample is not worth drawing three times.
        int blocks = (int)Math.Max(16, Math.Min(Length(sample.Summary) / sample.BlockLength, sample.BlockCount / 8));
        return new(sample, sample.Redraw(sampler, key, blocks, control), sample.Redraw(sampler, key.For("another seed"), blocks, control));
    }
}
