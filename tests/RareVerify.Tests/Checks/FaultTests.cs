using RareVerify.Benchmarks;
using RareVerify.Checks;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Tests.Checks;

/// <summary>Each check fails on a fault that it is meant to find.</summary>
public class FaultTests
{
    private const long Replications = 200_000;

    [Test]
    public void Bias_fails_on_two_percent_either_way([Values(0.98, 1.02)] double factor, [Values] bool knowsMoments) =>
        AssertFails(
            (Law.Exponential with { KnowsMoments = knowsMoments }).Drawing(random => factor * random.Exponential()),
            "bias",
            factor > 1 ? "above" : "below"
        );

    [Test]
    public void Bias_fails_on_a_coin_that_never_comes_up() => AssertFails(Law.Coin(1e-3).Drawing(_ => 0), "bias", "No hits");

    [Test]
    public void Bias_fails_on_a_wrong_constant_when_the_variance_is_known() =>
        AssertFails(Law.Of("constant", _ => 1 + 1e-9, new(1, 0, 0, 0)).Known(), "bias", "above");

    [Test]
    public void Bias_fails_on_a_mean_far_too_high_despite_a_heavy_tail() =>
        AssertFails(Law.Exponential.Drawing(random => Math.Pow(random.Uniform(), -0.6)), "bias", "above");

    [Test]
    public void Coverage_and_Schruben_fail_when_each_value_is_used_four_times([Values("coverage", "schruben")] string check) =>
        AssertFails(
            InGroups(random => [.. Enumerable.Repeat(random.Exponential(), 4)]),
            check,
            check == "coverage" ? "well below" : "too seldom"
        );

    [Test]
    public void Antithetic_pairs_fail_Schruben_but_only_get_a_note_from_coverage()
    {
        var antithetic = InGroups(random => random.Uniform() is var u ? [-Math.Log(u), -Math.Log(1 - u)] : []);
        AssertFails(antithetic, "schruben", "too often");
        AssertFails(antithetic, "independence", "correlation of -");
        Assert.That(
            antithetic.Judge("coverage", Replications),
            Has.Property("Verdict").EqualTo(Verdict.Pass).And.Property("Message").Contains("wider than they need be")
        );
    }

    [Test]
    public void Variance_fails_when_the_mean_is_right_and_the_spread_is_not([Values(0.95, 1.05)] double spread)
    {
        var law = Law.Exponential.Known().Drawing(random => 1 + (spread * (random.Exponential() - 1)));
        AssertFails(law, "variance", "Chance does not explain");
        Assert.That(law.Judge("bias", Replications).Verdict, Is.EqualTo(Verdict.Pass));
    }

    [Test]
    public void Variance_fails_when_it_is_infinite_however_good_the_sample_looks() =>
        AssertFails(
            Law.Exponential.Known() with
            {
                Moments = new(1, WideDouble.Infinity, WideDouble.Infinity, WideDouble.Infinity),
            },
            "variance",
            "The exact variance is infinite"
        );

    [TestCase(1.001, false, "Fail")]
    [TestCase(0.999, true, "Fail")]
    [TestCase(0.999, false, "Pass")]
    public void Ordering_fails_on_variances_out_of_order(double left, bool isEquality, string verdict)
    {
        var evidence = new Evidence(Law.Exponential.Gather(10).Sample, 1) { Comparisons = [new("CMIE <= crude", left, 1, isEquality)] };
        Assert.That(new OrderingCheck().Assess(evidence, 1e-4).Judge(1e-4).Verdict.ToString(), Is.EqualTo(verdict));
    }

    [Test]
    public void Independence_fails_on_slight_correlation() =>
        AssertFails(
            InGroups(random =>
                random.Exponential() is var shared
                    ? [shared, random.Exponential(), random.Bernoulli(0.1) ? shared : random.Exponential()]
                    : []
            ),
            "independence",
            "replications 2 apart"
        );

    [Test]
    public void Independence_fails_on_a_generator_that_only_takes_a_few_seeds() =>
        AssertFails(
            InGroups(random =>
                StreamKey.FromSeed((ulong)random.Below(5000)).Stream() is var own
                    ? [.. Enumerable.Range(0, 25).Select(_ => own.Exponential())]
                    : []
            ),
            "independence",
            "the values repeat"
        );

    [Test]
    public void Independence_fails_when_the_seed_is_ignored() =>
        AssertFails(
            InGroups(_ => StreamKey.FromSeed(0).Stream() is var own ? [.. Enumerable.Range(0, 25).Select(_ => own.Exponential())] : []),
            "independence",
            "repeat"
        );

    [Test]
    public void Independence_fails_when_another_seed_gives_the_same_sound_looking_sample()
    {
        var (sample, start, _) = Law.Exponential.Gather(10_000).Redraws;
        var evidence = new Evidence(sample, 1) { Redraws = new(sample, start, start) };
        Assert.That(
            CheckRegistry.Named("independence").Assess(evidence, 1e-4).Judge(1e-4),
            Has.Property("Verdict").EqualTo(Verdict.Fail).And.Property("Message").Contains("Another seed")
        );
    }

    [Test]
    public void Independence_fails_on_a_generator_of_its_own()
    {
        var own = StreamKey.FromSeed(0).Stream();
        AssertFails(Law.Exponential.Drawing(_ => own.Exponential()), "independence", "The same seed gave different");
    }

    private static void AssertFails(Law law, string check, string message) =>
        Assert.That(
            law.Judge(check, Replications),
            Has.Property("Verdict").EqualTo(Verdict.Fail).And.Property("Message").Contains(message).And.Property("Advice").Not.Null
        );

    private static Law InGroups(Func<RandomStream, double[]> group) => Law.Exponential with { Sampler = () => new GroupSampler(group) };

    private sealed class GroupSampler(Func<RandomStream, double[]> group) : ISampler
    {
        public long Sample(RandomStream random, Span<WideDouble> replications, SampleDetails details)
        {
            var pending = new Queue<double>();
            foreach (ref var replication in replications)
            {
                if (pending.Count == 0)
                    pending = new(group(random));
                replication = pending.Dequeue();
            }
            return replications.Length;
        }
    }
}
