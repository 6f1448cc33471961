using RareVerify.Benchmarks;
using RareVerify.Checks;
using RareVerify.Checks.Tail;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Tests.Checks;

public class TailCheckTests
{
    [Test]
    public void The_fit_finds_the_shape_and_scale_of_a_law_given_by_its_quantiles([Values(-0.5, 0.01, 0.3, 0.7, 1.5)] double shape)
    {
        const int count = 3000;
        var excesses = Enumerable.Range(0, count).Select(rank => 2 * (Math.Pow(1 - ((rank + 0.5) / count), -shape) - 1) / shape);
        var fit = GeneralisedPareto.Fit([.. excesses]);
        Assert.That(fit.Shape, Is.EqualTo(shape).Within(0.01));
        Assert.That(fit.Scale, Is.EqualTo(2).Within(1).Percent);
    }

    [Test]
    public void An_infinite_variance_is_never_a_pass([Values(1.2, 1.5)] double index, [Values(3000, 30_000)] int count)
    {
        var runs = Enumerable.Range(1, 20).Select(seed => Law.Findings(SoundLaws.Pareto(index).Gather(count, (ulong)seed), 1e-3)).ToArray();
        var tails = runs.Select(run => run.Single(finding => finding.Check == "tail")).ToArray();
        Assert.That(runs.Select(run => run.Overall()), Is.All.EqualTo(Verdict.Inconclusive));
        Assert.That(tails.Count(tail => tail.Message.Contains("looks infinite", StringComparison.Ordinal)), Is.AtLeast(16));
        Assert.That(tails.Average(tail => tail.Observed.Value.ToDouble()), Is.EqualTo(1 / index).Within(0.08));
    }

    [Test]
    public void Weights_on_a_lattice_show_their_shape([Values(3, 8)] int odds)
    {
        var law = SoundLaws.OfMeanOne("lattice", random => Math.ScaleB(1, (int)(random.Exponential() / Math.Log(odds))));
        var finding = law.Judge("tail", 200_000);
        Assert.That(finding.Observed.Value.ToDouble(), Is.EqualTo(Math.Log(2) / Math.Log(odds)).Within(0.1));
        Assert.That(finding.Verdict, Is.EqualTo(odds == 3 ? Verdict.Inconclusive : Verdict.Pass));
    }

    [Test]
    public void A_heavy_tail_of_negative_values_counts_too() =>
        Assert.That(
            SoundLaws.OfMeanOne("negative", random => 4 - Math.Exp(random.Exponential() / 1.5)).Judge("tail", 100_000).Verdict,
            Is.EqualTo(Verdict.Inconclusive)
        );

    [TestCaseSource(nameof(FiniteLaws))]
    public void Light_and_moderate_tails_keep_their_pass(object law) =>
        Assert.That(
            Enumerable.Range(1, 10).Select(seed => new TailCheck().Assess(((Law)law).Gather(50_000, (ulong)seed), 1e-4).IfRetained.Verdict),
            Is.All.EqualTo(Verdict.Pass)
        );

    [Test]
    public void The_largest_values_are_the_same_on_any_number_of_threads_and_from_a_stream()
    {
        const int count = 100_000;
        Sample Draw(int threads) => Sample.Draw(Law.Exponential.Sampler(), StreamKey.FromSeed(1), count, new() { Threads = threads });
        var (drawn, builder) = (Draw(1), new SampleBuilder());
        foreach (var value in drawn.Head)
            builder.Add(value);
        var largest = drawn.Head.OrderDescending().Take(Extremes.MostKept).ToArray();
        Sample[] samples = [drawn, Draw(4), builder.Build()];
        Assert.That(samples.Select(sample => sample.Extremes.Largest().SequenceEqual(largest)), Is.All.True);
    }

    private static IEnumerable<Law> FiniteLaws() =>
        [
            Law.Exponential,
            Law.Weighted,
            Law.Coin(0.1) with
            {
                KnowsMoments = false,
            },
            SoundLaws.Lognormal(1),
            SoundLaws.Pareto(4),
            SoundLaws.OfMeanOne("two sizes", random => random.Bernoulli(2e-3) ? 300 + random.Uniform() : random.Uniform()),
            SoundLaws.OfMeanOne("two values", random => random.Bernoulli(1e-3) ? 1000 : 1),
        ];
}
