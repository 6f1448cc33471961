using RareVerify.Estimators;
using RareVerify.Numerics;
using RareVerify.Studies.Estimates;
using RareVerify.Studies.Sources;
using RareVerify.Tests.Models;
using static RareVerify.Tests.Estimators.Trials;

namespace RareVerify.Tests.Estimators;

public class RenewalTests
{
    [TestCase("boot", "unreliability 500")]
    [TestCase("boot", "mttf")]
    [TestCase("boot", "unavailability")]
    [TestCase("boot", "quantile 0.01")]
    [TestCase("drift", "unreliability 100")]
    [TestCase("drift", "mttf")]
    [TestCase("drift", "unavailability")]
    [TestCase("drift", "unavailability 50")]
    [TestCase("drift", "interval-unavailability 50")]
    [TestCase("drift", "cte 0.9")]
    [TestCase("fork", "unavailability")]
    [TestCase("fork", "unreliability 1000")]
    [TestCase("fork", "quantile 1e-4")]
    [TestCase("stages", "unreliability 0.5")]
    [TestCase("walk", "unreliability 40")]
    [TestCase("walk", "unreliability 1e4")]
    [TestCase("walk", "quantile 0.1")]
    [TestCase("zigzag", "unavailability 41")]
    [TestCase("two-ways", "gamma")]
    [Category("Long")]
    public void It_agrees_with_the_oracle_from_any_start(string chain, string question)
    {
        var problem = OddChains.Ask(chain, question);
        var sample = Stopping.WithPrecision(Prepare(problem, "renewal"), 0.03, new()).Summary;
        var exact = problem.Solve();
        Assert.That((sample.Mean - exact).Abs(), Is.LessThan((5 * sample.StandardError) + (1e-9 * exact)));
    }

    [TestCase("boot", "unreliability 500")]
    [TestCase("fork", "mttf")]
    [TestCase("ramp", "unavailability")]
    [TestCase("ramp", "mttf")]
    [TestCase("walk", "unavailability")]
    [TestCase("walk", "cte 0.99")]
    [Category("Long")]
    public void Its_intervals_cover(string chain, string question)
    {
        const int runs = 150;
        var problem = OddChains.Ask(chain, question);
        var prepared = Prepare(problem, "renewal");
        var exact = problem.Solve();
        bool Covers(int seed)
        {
            MethodSource source = new((Method)prepared.Filled, prepared.Prepared, problem.Reference(), (ulong)seed, prepared.IsTuned);
            var interval = ConfidenceInterval.Of(Stopping.WithReplications(source, 2048, new() { Threads = 1 }).Summary);
            return interval.Lower <= exact && exact <= interval.Upper;
        }

        var covering = Enumerable.Range(0, runs).Count(Covers);
        Assert.That(BetaLaw.BinomialAtMost(covering, runs, 0.95), Is.GreaterThan(1e-3), $"{covering} of {runs} cover.");
    }

    [Test]
    public void Its_runs_pass_the_checks() =>
        Settling.AssertSettlesAsPass(OddChains.Ask("boot", "mttf"), "boot", "renewal", 200_000, "bias", "coverage");
}
