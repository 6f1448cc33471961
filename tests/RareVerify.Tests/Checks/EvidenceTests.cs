using RareVerify.Benchmarks;
using RareVerify.Checks;
using RareVerify.Checks.Bias;
using RareVerify.Numerics;

namespace RareVerify.Tests.Checks;

/// <summary>A pass needs evidence, and a failure needs proof.</summary>
public class EvidenceTests
{
    [Test]
    public void A_sound_estimator_passes_everything_at_any_scale([Values("1", "1e-9", "1e-200", "1e-900")] string unit)
    {
        var scale = WideDouble.Parse(unit);
        var law = Law.Of(
                "scaled",
                random => scale * random.Exponential(),
                Moments.FromRaw(scale, 2 * scale.Pow(2), 6 * scale.Pow(3), 24 * scale.Pow(4))
            )
            .Known();
        Assert.That(Findings(law, 50_000).Select(finding => finding.Verdict), Is.All.EqualTo(Verdict.Pass));
    }

    [Test]
    public void No_hits_or_a_few_are_inconclusive_and_say_what_would_settle_it([Values(1e-12, 3e-5)] double p, [Values] bool isKnown)
    {
        var findings = Findings(Law.Coin(p) with { KnowsMoments = isKnown, IsIndicator = isKnown }, 100_000)
            .Where(finding => finding.Verdict != Verdict.Skipped)
            .ToArray();
        Assert.That(findings.Select(finding => finding.Verdict), Is.All.EqualTo(Verdict.Inconclusive));
        Assert.That(findings.Select(finding => (finding.ReplicationsNeeded.Value * p).ToDouble()), Is.All.InRange(30, 10_000));
    }

    [Test]
    public void The_replications_asked_for_do_settle_it([Values("bias", "coverage", "schruben", "variance", "independence")] string check)
    {
        var law = Law.Coin(2e-3);
        Assert.That(law.Judge(check, (long)law.Judge(check, 2000).ReplicationsNeeded.Value.ToDouble()).Verdict, Is.EqualTo(Verdict.Pass));
    }

    [Test]
    public void A_heavy_tail_that_carries_the_mean_is_inconclusive()
    {
        // The mean is 20, and the variance infinite: a sample falls far short.
        var law = Law.Of("Pareto", random => Math.Pow(random.Uniform(), -0.95), new(20, 0, 0, 0));
        Assert.That(Findings(law, 100_000).Overall(), Is.EqualTo(Verdict.Inconclusive));
        Assert.That(law.Judge("bias", 100_000).Message, Does.Contain("carry the variance"));
    }

    [Test]
    public void A_constant_within_the_oracles_accuracy_passes_and_is_exempt_from_the_rest([Values(0, 1e-300, 1)] double exact)
    {
        var findings = Findings(Law.Of("constant", _ => (WideDouble)exact * (1 + 1e-12), new(exact, 0, 0, 0)), 1000);
        Assert.That(
            findings.Select(finding => finding.Verdict),
            Is.EqualTo(new[] { Verdict.Pass, Verdict.Skipped, Verdict.Skipped, Verdict.Skipped, Verdict.Skipped, Verdict.Skipped })
        );
    }

    [TestCase(1.2, Verdict.Fail, Verdict.Fail)]
    [TestCase(0.8, Verdict.Inconclusive, Verdict.Fail)]
    [TestCase(1 - 1e-5, Verdict.Inconclusive, Verdict.Fail)]
    [TestCase(1 - 9e-7, Verdict.Pass, Verdict.Skipped)]
    [TestCase(1 + 9e-7, Verdict.Pass, Verdict.Skipped)]
    public void A_near_constant_that_misses_fails_unless_the_miss_is_negligible(double value, Verdict bias, Verdict coverage)
    {
        foreach (var spread in new[] { 0, 1e-9 })
        {
            var findings = Findings(Law.Exponential.Drawing(random => value + (spread * random.Uniform())), 20_000);
            Assert.That((findings[0].Verdict, findings[1].Verdict), Is.EqualTo((bias, coverage)), $"spread {spread}");
            Assert.That(findings.Select(finding => finding.ReplicationsNeeded), Is.All.Null);
        }
    }

    [Test]
    public void A_sample_too_short_for_runs_fails_coverage_if_its_own_interval_is_far_off([Values(0.91, 1.09)] double factor)
    {
        var law = SoundLaws.OfMeanOne("tight", random => factor * (1 + (0.024 * random.Normal())));
        var finding = law.Judge("coverage", 100);
        Assert.That(finding.Verdict, Is.EqualTo(Verdict.Fail));
        Assert.That(finding.Message, Does.Contain("Either cause makes the interval unusable at this size"));
    }

    [Test]
    public void A_few_hits_that_are_far_too_high_fail_at_the_number_advised()
    {
        var law = SoundLaws.OfMeanOne("stray", random => random.Bernoulli(1e-3) ? 1e8 : 0);
        var findings = Findings(law, 2000);
        Assert.That(law.Gather(2000).Summary.Hits, Is.InRange(1, 5));
        Assert.That(findings.Overall(), Is.EqualTo(Verdict.Inconclusive));
        Assert.That(law.Judge("bias", (long)findings[0].ReplicationsNeeded.Value.ToDouble()).Verdict, Is.EqualTo(Verdict.Fail));
    }

    [Test]
    public void Exact_moments_settle_a_near_constant()
    {
        const double rare = 1e-8;
        var indicator = Moments.OfIndicator(rare);
        var law = Law.Of("nearly perfect", random => random.Bernoulli(rare) ? 2 : 1, indicator with { Mean = 1 + rare }).Known();
        Assert.That(law.Judge("bias", 10_000).Verdict, Is.EqualTo(Verdict.Pass));
    }

    [Test]
    public void A_tail_too_rare_to_draw_and_too_light_to_matter_does_not_block_a_pass()
    {
        var law = Law.Exponential.Known() with
        {
            Moments = Law.Exponential.Moments with { Third = WideDouble.Infinity, Fourth = WideDouble.Infinity },
        };
        Assert.That(Findings(law, 50_000).Select(finding => finding.Verdict), Is.All.EqualTo(Verdict.Pass));
        Assert.That(Findings(law with { Moments = law.Moments with { Variance = 3 } }, 50_000).Overall(), Is.EqualTo(Verdict.Inconclusive));
    }

    [Test]
    public void Runs_too_short_for_their_skew_are_inconclusive([Values("coverage", "schruben")] string check) =>
        Assert.That(
            Law.Exponential.Judge(check, 2000),
            Has.Property("Verdict").EqualTo(Verdict.Inconclusive).And.Property("Message").Contains("For their skew")
        );

    [Test]
    [Category("Long")]
    public void The_detectable_bias_is_caught_nine_times_in_ten([Values(-1, 1)] int sign, [Values] bool knowsMoments)
    {
        var sound = Law.Exponential with { KnowsMoments = knowsMoments };
        var factor = 1 + (sign * sound.Judge("bias", 5000).DetectableBias.Value);
        var biased = sound.Drawing(random => factor * random.Exponential());
        var caught = Enumerable.Range(0, 200).Count(seed => new BiasCheck().Assess(biased.Gather(5000, (ulong)seed), 1e-4).PValue <= 1e-4);
        Assert.That(BetaLaw.BinomialAtMost(caught, 200, 0.9), Is.GreaterThan(1e-3), $"{caught} of 200");
    }

    [TestCase(new[] { 0.01, 0.02, 0.5, 0.04 }, 0.05 / 3)]
    [TestCase(new[] { 0.01, 0.015, 0.02, 0.04 }, 0.05)]
    [TestCase(new[] { 0.02, 0.02, 0.02, 0.02 }, 0.05 / 4)]
    public void Holm_steps_down(double[] pValues, double threshold)
    {
        var skipped = Assessment.Skipped("any", "");
        Assert.That(Holm.Threshold([skipped, .. pValues.Select(p => skipped with { PValue = p })], 0.05), Is.EqualTo(threshold));
    }

    private static Finding[] Findings(Law law, long replications)
    {
        var evidence = law.Gather(replications);
        return [.. CheckRegistry.All.Where(check => check.IsRelevant(evidence)).Select(check => check.Assess(evidence, 1e-4).Judge(1e-4))];
    }
}
