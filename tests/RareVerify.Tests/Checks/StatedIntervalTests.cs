using RareVerify.Benchmarks;
using RareVerify.Checks;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Tests.Checks;

/// <summary>Intervals are judged as they are given, whatever their form.</summary>
public class StatedIntervalTests
{
    private const double Z = 1.959963984540054;

    // Each gives the estimate of 1 and its 95% interval, with the width multiplied.
    private static readonly Dictionary<string, Func<RandomStream, double, (double, double, double)>> Forms = new()
    {
        ["logarithmic"] = (random, width) => Around(Math.Exp(0.15 * random.Normal()), Math.Exp(width * Z * 0.15)),
        ["Student's, of five batches"] = (random, width) =>
        {
            var batches = SampleSummary.Of([.. Enumerable.Range(0, 5).Select(_ => (WideDouble)(1 + (0.1 * random.Normal())))]);
            var (mean, half) = (batches.Mean.ToDouble(), width * ConfidenceInterval.Of(batches).HalfWidth.ToDouble());
            return (mean, mean - half, mean + half);
        },
        ["cut off at 0"] = (random, width) =>
        {
            var mean = 1 + (0.3 * random.Normal());
            return (mean, Math.Min(mean, Math.Max(0, mean - (width * Z * 0.3))), mean + (width * Z * 0.3));
        },
        ["Clopper-Pearson, of 12 hits"] = (random, width) =>
        {
            var hits = Enumerable.Range(0, 600).Count(_ => random.Bernoulli(0.02));
            var (lower, upper) = ConfidenceInterval.Of(new() { Count = 600, Hits = hits, Ones = hits });
            var mean = hits / 12.0;
            return (mean, mean + (width * ((50 * lower.ToDouble()) - mean)), mean + (width * ((50 * upper.ToDouble()) - mean)));
        },
    };

    private static IEnumerable<string> Names => Forms.Keys;

    [Test]
    public void Honest_ones_pass_and_narrow_ones_fail([ValueSource(nameof(Names))] string form, [Values(1, 0.6)] double width)
    {
        var (random, builder, covering) = (StreamKey.FromSeed(1).Stream(), new SampleBuilder(), 0);
        for (var run = 0; run < 2000; run++)
        {
            var (estimate, lower, upper) = Forms[form](random, width);
            builder.Add(new WholeRun(new(estimate, WideDouble.Infinity)) { Interval = new(lower, upper, 0.95) });
            covering += lower <= 1 && upper >= 1 ? 1 : 0;
        }

        var findings = Law.Findings(new(builder.Build(), 1), 1e-3).ToDictionary(finding => finding.Check);
        Assert.That(findings["coverage"].Observed.Value.ToDouble(), Is.EqualTo(covering / 2000.0));
        Assert.That(findings["coverage"].Verdict, Is.EqualTo(width == 1 ? Verdict.Pass : Verdict.Fail));
        if (width == 1)
            Assert.That(findings["schruben"].Verdict, Is.EqualTo(Verdict.Pass), findings["schruben"].Message);
    }

    [Test]
    public void The_reach_of_a_logarithmic_interval_is_the_distance_in_logarithms([Values(0.1, 0.5, 1, 1.3, 2, 50)] double value) =>
        Assert.That(new StatedInterval(0.5, 2, 0.95).Reach(1, value), Is.EqualTo(Math.Abs(Math.Log2(value))).Within(1e-12));

    private static (double, double, double) Around(double estimate, double factor) => (estimate, estimate / factor, estimate * factor);
}
