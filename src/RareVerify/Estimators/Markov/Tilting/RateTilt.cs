namespace RareVerify.Estimators.Markov.Tilting;

/// <summary>
/// A change of measure that multiplies each channel's rate by a factor, from a random time on. The time bound is cut into equal
/// slabs, and the tilt starts with one of them. A tilt from the very start would miss the paths that go down late.
/// </summary>
/// <param name="Factors">By channel. A channel beyond them keeps its rate.</param>
/// <param name="StartChances">For each slab, the probability that the tilt starts with it.</param>
internal sealed record RateTilt(double[] Factors, double[] StartChances)
{
    public int Slabs => StartChances.Length;

    public static RateTilt None(int channels, int slabs) =>
        new([.. Enumerable.Repeat(1.0, channels)], [.. Enumerable.Repeat(1.0 / slabs, slabs)]);
}

/// <summary>What one path or several show of each channel: how often it fired, and how often its own rate would have it fire.</summary>
internal sealed class ChannelCounts(int channels)
{
    public double[] Fired { get; } = new double[channels];

    public double[] Expected { get; } = new double[channels];

    public void Add(ChannelCounts other, double weight)
    {
        for (int channel = 0; channel < channels; channel++)
        {
            Fired[channel] += weight * other.Fired[channel];
            Expected[channel] += weight * other.Expected[channel];
        }
    }
}
