using MathNet.Numerics.Distributions;
using RareVerify.Sampling;

namespace RareVerify.Tests.Sampling;

public class ZigguratTests
{
    [Test]
    public void Its_variates_are_exponential_far_into_the_tail()
    {
        const int draws = 20_000_000;
        const int bins = 240;
        const double width = 0.05;
        var random = StreamKey.FromSeed(1).Stream();
        var counts = new int[bins + 1];
        for (var draw = 0; draw < draws; draw++)
            counts[Math.Min(bins, (int)(Ziggurat.Exponential(random) / width))]++;

        double Expected(int bin) => draws * (Math.Exp(-bin * width) - (bin < bins ? Math.Exp(-(bin + 1) * width) : 0));
        var chiSquared = counts.Select((count, bin) => Math.Pow(count - Expected(bin), 2) / Expected(bin)).Sum();
        Assert.That(ChiSquared.CDF(bins, chiSquared), Is.InRange(1e-6, 1 - 1e-6));
    }
}
