using RareVerify.Checks;
using RareVerify.Numerics;
using RareVerify.Sampling;
using RareVerify.Studies;

namespace RareVerify.Tests.Sampling;

public class RandomStreamTests
{
    [Test]
    public void The_generator_gives_the_reference_outputs_of_xoshiro256_plus_plus()
    {
        var random = new RandomStream(1, 2, 3, 4);
        Assert.That(
            Enumerable.Range(0, 6).Select(_ => random.Bits()).ToArray(),
            Is.EqualTo(new ulong[] { 41943041, 58720359, 3588806011781223, 3591011842654386, 9228616714210784205, 9973669472204895162 })
        );
    }

    [Test]
    public void A_stream_depends_on_seed_case_and_block_and_on_nothing_else()
    {
        static ulong First(ulong seed, string name, long block) => StreamKey.FromSeed(seed).For(name).Stream(block).Bits();
        ulong[] firsts = [First(1, "a", 0), First(2, "a", 0), First(1, "b", 0), First(1, "a", 1), First(1, "a", 0)];
        Assert.That(firsts[..4], Is.Unique);
        Assert.That(firsts[4], Is.EqualTo(firsts[0]));
    }

    [Test]
    public void Neighbouring_blocks_start_independently()
    {
        var key = StreamKey.FromSeed(1);
        double[] gaps =
        [
            .. Enumerable
                .Range(0, 20_000)
                .Select(pair => (1 + key.Stream(2 * pair).Uniform() - key.Stream((2 * pair) + 1).Uniform()) % 1)
                .Order(),
        ];
        Assert.That(Uniformity.KolmogorovSmirnovTail(gaps.Length, Uniformity.KolmogorovSmirnov(gaps)), Is.GreaterThan(1e-4));
    }

    [Test]
    public void Choices_follow_their_weights()
    {
        double[] weights = [5, 0.01, 1, 3, 0.99];
        var (random, table) = (StreamKey.FromSeed(1).Stream(), new Weights(weights));
        var counts = Enumerable.Range(0, 1_000_000).CountBy(_ => random.Choose(table)).ToDictionary();
        var chiSquared = weights.Select((weight, index) => Math.Pow(counts[index] - (1e5 * weight), 2) / (1e5 * weight)).Sum();
        Assert.That(chiSquared, Is.LessThan(GammaLaw.ChiSquaredQuantile(4, 1 - 1e-4)));
    }

    [Test]
    public void Normal_variates_have_the_normal_law()
    {
        var random = StreamKey.FromSeed(1).Stream();
        double Below(double z) => z < 0 ? NormalLaw.TwoSided(z) / 2 : 1 - (NormalLaw.TwoSided(z) / 2);
        double[] ranks = [.. Enumerable.Range(0, 100_000).Select(_ => Below(random.Normal())).Order()];
        Assert.That(Uniformity.AndersonDarlingTail(Uniformity.AndersonDarling(ranks)), Is.GreaterThan(1e-3));
    }

    [TestCase(0.3, false)]
    [TestCase(0.3, true)]
    [TestCase(1e-12, false)]
    [TestCase(1, false)]
    public void A_geometric_variate_counts_the_failures_before_a_success(double success, bool isReplayed)
    {
        var failures = Rare.Function("geometric", random => random.Geometric(success));
        var options = new CheckOptions { Checks = ["bias"], Replications = isReplayed ? 200 : 200_000, Exhaustive = isReplayed };
        Assert.That(Verification.Check(failures, Rare.Value((1 - success) / success), options).Verdict, Is.EqualTo(Verdict.Pass));
    }
}
