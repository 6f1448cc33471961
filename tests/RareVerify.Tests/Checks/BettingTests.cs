using RareVerify.Benchmarks;
using RareVerify.Checks.Bias;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Tests.Checks;

public class BettingTests
{
    // With mean 1, the value c has probability 1 / c, so n of them in a row have probability c^-n. No valid test can say less.
    [Test]
    public void A_constant_that_is_too_high_is_as_unlikely_as_the_worst_law_makes_it(
        [Values(1.09, 2, 500)] double value,
        [Values(5, 100)] int count
    )
    {
        var chance = new BettingTest(Sample(_ => value, count)).ChanceAt(1);
        var least = Math.Pow(value, -count);
        Assert.That(chance, Is.InRange(least, 2.0001 * least));
    }

    // The law that comes closest to the bound, in samples that are bet on one by one and in batches.
    [TestCase(1.05, 60, 20_000)]
    [TestCase(200, 600, 4000)]
    [TestCase(3000, 9000, 100)]
    [Category("Long")]
    public void It_keeps_its_level_on_two_point_laws(double value, int count, int seeds)
    {
        const double level = 0.11;
        var alarms = Enumerable
            .Range(0, seeds)
            .Count(seed => new BettingTest(Sample(random => random.Bernoulli(1 / value) ? value : 0, count, seed)).ChanceAt(1) <= level);
        Assert.That(alarms, Is.AtMost(level * seeds));
    }

    [Test]
    public void It_fails_a_high_mean_whose_variance_is_infinite([Values("1", "1e-500")] string unit)
    {
        var scale = WideDouble.Parse(unit);
        var law = Law.Of("Pareto", random => scale * 1.2 * Math.Exp(random.Exponential() / 1.5) / 3, new(scale, 0, 0, 0));
        Assert.That(new BettingTest(law.Gather(50_000).Sample).ChanceAt(scale), Is.LessThan(1e-12));
    }

    [Test]
    public void One_negative_value_anywhere_puts_it_out_of_use()
    {
        var builder = new SampleBuilder();
        for (var index = 0; index < 300_000; index++)
            builder.Add(index == 299_000 ? -1e-30 : 2);
        Assert.That(builder.Build().IsNeverNegative, Is.False);
        Assert.That(Sample(_ => 2, 100).IsNeverNegative);
    }

    private static Sample Sample(Func<RandomStream, WideDouble> draw, int count, int seed = 1) =>
        RareVerify.Sampling.Sample.Draw(new FunctionSampler(draw), StreamKey.FromSeed((ulong)seed), count, new() { Threads = 1 });
}
