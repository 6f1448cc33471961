using RareVerify.Estimators;
using RareVerify.Numerics;
using RareVerify.Studies;
using RareVerify.Studies.Estimates;
using RareVerify.Studies.Sources;
using RareVerify.Tests.Models;
using static RareVerify.Tests.Estimators.Trials;

namespace RareVerify.Tests.Estimators;

public class AutoTests
{
    private static IEnumerable<string[]> Measures() =>
        [
            ["gamma"],
            ["reach"],
            ["mttf"],
            ["unavailability"],
            ["unavailability", "7"],
            ["unreliability", "7"],
            ["unreliability", "1e9"],
            ["interval-unavailability", "7"],
            ["quantile", null, "0.1"],
            ["cte", null, "0.1"],
        ];

    [TestCaseSource(nameof(Measures))]
    [Category("Long")]
    public void It_reaches_a_precision_on_every_measure_of_a_rare_event(params string[] measure)
    {
        var problem = Problems.Chain(
            "three-by-five",
            new(measure[0], measure.ElementAtOrDefault(1), Probability: measure.ElementAtOrDefault(2)),
            "eps=1e-3"
        );
        if (measure is ["reach"])
        {
            problem = Prism.Ask(
                "ctmc module m x : [0..9] init 1; [] x>0 & x<9 -> 0.01 : (x'=x+1) + 1 : (x'=x-1); endmodule",
                "P=? [F x=9]"
            );
        }

        AssertClose(Stopping.WithPrecision(Prepare(problem, "auto"), 0.02, new()).Summary.Mean, problem.Solve(), 0.04);
    }

    [TestCase("group-repair", "eps=1e-2")]
    [TestCase("three-by-five", "eps=0.1")]
    public void It_is_not_fooled_by_a_pilot_that_lacks_the_rare_paths(string model, string setting) =>
        Assert.That(ExactMoments(Problems.Chain(model, new(), setting), "auto").Value.Moments.Variance.IsFinite, Is.True);

    [TestCase("bridge", "eps=0.02", "crude", 0.05)]
    [TestCase("dodecahedron", "eps=1e-2", "splitting-cp", 0.05)]
    [TestCase("dodecahedron", "eps=0.1", "auto", 0.002)]
    [TestCase("three-by-five", "eps=1e-4", "bfb", 0.05)]
    [TestCase("group-repair", "eps=1e-2", "auto", 0.05)]
    [Category("Long")]
    public void A_run_that_stops_at_a_precision_keeps_its_coverage(string model, string set, string estimator, double precision)
    {
        const int runs = 300;
        var problem = Model.Load(model, set).Problem;
        var (prepared, exact) = (Prepare(problem, estimator), problem.Solve());
        MethodSource WithSeed(ulong seed) => new((Method)prepared.Filled, prepared.Prepared, problem.Reference(), seed, prepared.IsTuned);
        var covering = Enumerable
            .Range(0, runs)
            .Select(run =>
                ConfidenceInterval.Of(
                    Stopping.WithPrecision(WithSeed((ulong)run), precision, new() { Threads = 1 }).Summary
                )
            )
            .Count(interval => interval.Lower <= exact && exact <= interval.Upper);
        Assert.That(BetaLaw.BinomialAtMost(covering, runs, 0.95), Is.GreaterThan(1e-3), $"{covering} of {runs} cover.");
    }
}
