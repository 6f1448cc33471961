using RareVerify.Benchmarks;
using RareVerify.Checks;
using RareVerify.Checks.Bias;
using RareVerify.Estimators;
using RareVerify.Models;
using RareVerify.Sampling;
using RareVerify.Studies;
using RareVerify.Tests.Estimators;

namespace RareVerify.Tests.Checks;

public class ToleranceTests
{
    [TestCase(1.00, 0.05, Verdict.Pass)]
    [TestCase(1.02, 0.05, Verdict.Pass)]
    [TestCase(0.98, 0.05, Verdict.Pass)]
    [TestCase(1.05, 0.02, Verdict.Fail)]
    [TestCase(0.95, 0.02, Verdict.Fail)]
    public void The_plan_draws_enough_to_place_the_bias(double factor, double tolerance, Verdict verdict)
    {
        var estimator = Estimator.Of<Problem>("scaled", (_, random) => factor * 1e-9 * random.Exponential());
        var result = Verification.Check(estimator, Model.WithValue(1e-9), new() { Checks = ["bias"], Tolerance = tolerance });
        var interval = result.Findings.Single().BiasInterval;
        Assert.That(result.Verdict, Is.EqualTo(verdict), $"{result}");
        Assert.That(factor - 1, Is.InRange(interval.Lower.ToDouble(), interval.Upper.ToDouble()));
        Assert.That(result.Headline, Is.EqualTo(verdict == Verdict.Pass ? $"PASS: bias within {interval}" : "FAIL: bias"));
    }

    [Test]
    public void A_bias_on_the_edge_of_the_tolerance_passes_and_fails_no_more_often_than_the_level([Values(-1, 1)] int sign)
    {
        const int seeds = 300;
        const double level = 0.1;
        var law = Law.Exponential.Drawing(random => (1 + (sign * 0.2)) * random.Exponential());
        var verdicts = Enumerable
            .Range(0, seeds)
            .Select(seed => new BiasCheck().Assess(law.Gather(2000, (ulong)seed, tolerance: 0.2), level).Judge(level).Verdict)
            .ToArray();
        Assert.That(verdicts.Count(verdict => verdict != Verdict.Inconclusive), Is.InRange(1, level * seeds));
    }

    [Test]
    public void The_interval_agrees_with_the_verdict([Values] bool knowsMoments)
    {
        var law = (Law.Exponential with { KnowsMoments = knowsMoments }).Drawing(random => 1.07 * random.Exponential());
        var findings = Enumerable
            .Range(0, 40)
            .Select(seed => new BiasCheck().Assess(law.Gather(2000, (ulong)seed), 1e-3).Judge(1e-3))
            .ToArray();
        Assert.That(findings.Select(finding => finding.Verdict), Has.Some.EqualTo(Verdict.Fail).And.Some.EqualTo(Verdict.Pass));
        Assert.That(findings.Select(finding => finding.BiasInterval.Lower > 0 == (finding.Verdict == Verdict.Fail)), Is.All.True);
    }

    [Test]
    public void The_number_advised_for_a_tolerance_settles_it()
    {
        Finding Judge(long count, ulong seed) => new BiasCheck().Assess(Law.Exponential.Gather(count, seed, 0.03), 1e-4).Judge(1e-4);
        var again = Enumerable.Range(1, 10).Select(seed => Judge((long)Judge(2000, (ulong)seed).ReplicationsNeeded.Value.ToDouble(), 99));
        Assert.That(again.Select(finding => finding.Verdict), Is.All.EqualTo(Verdict.Pass));
    }

    [TestCase(1.001, 0.002, Verdict.Pass)]
    [TestCase(1.001, 0.0005, Verdict.Fail)]
    public void A_replay_is_held_to_the_tolerance(double factor, double tolerance, Verdict verdict)
    {
        var estimator = Estimator.Of<Problem>("coin", (_, random) => random.Bernoulli(0.25) ? 4 * factor : 0);
        var result = Verification.Check(estimator, Model.WithValue(1), new() { Exhaustive = true, Tolerance = tolerance });
        Assert.That(result.Verdict, Is.EqualTo(verdict));
        AssertClose(result.Findings[0].BiasInterval.Upper, factor - 1, 1e-6);
    }

    [Test]
    public void A_constraint_takes_a_tolerance()
    {
        Func<RandomStream, double> high = random => 1.03 * random.Exponential();
        Trials.AssertPasses(high, Is.UnbiasedOn(Model.WithValue(1)).Within(0.06));
        Assert.That(Is.UnbiasedOn(Model.WithValue(1)).Within(0.01).ApplyTo(high).IsSuccess, Is.False);
        Assert.That(() => Is.CoveringOn(Model.WithValue(1)).Within(0.01), Throws.InvalidOperationException);
    }

    [TestCase(-0.00801, 0.006, "-0.81% to +0.6%")]
    [TestCase(0.01952, 0.02047, "+1.95% to +2.05%")]
    [TestCase(-0.2, double.PositiveInfinity, "-20% to +inf")]
    public void An_interval_is_shown_rounded_outwards(double lower, double upper, string shown) =>
        Assert.That($"{new BiasInterval(lower, upper, 0.999)}", Is.EqualTo(shown));
}
