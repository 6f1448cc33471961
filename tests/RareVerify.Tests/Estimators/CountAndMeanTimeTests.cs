using RareVerify.Formats.Chains;
using RareVerify.Tests.Models;
using static RareVerify.Tests.Estimators.Settling;
using static RareVerify.Tests.Estimators.Trials;

namespace RareVerify.Tests.Estimators;

public class CountAndMeanTimeTests
{
    [TestCase(1e-9, 2, 10)]
    [TestCase(0.5, 0.25, 3)]
    public void One_component_goes_down_as_often_as_the_formula_says(double failure, double repair, double time)
    {
        var problem = Prism.Ask(
            FormattableString.Invariant($"ctmc module m x : [0..1]; [] x=0 -> {failure} : (x'=1); [] x=1 -> {repair} : (x'=0); endmodule"),
            new ChainQuestion("occurrences", $"{time}", "x=1")
        );
        var total = failure + repair;
        var timeUp = (repair * time / total) + (failure * (1 - Math.Exp(-total * time)) / (total * total));
        Assert.That((problem.Solve() / (failure * timeUp)).ToDouble(), Is.EqualTo(1).Within(1e-10));
    }

    // A move from one down state to another is no entry.
    [Test]
    public void Entries_are_counted_without_bias([Values("ctmc", "dtmc")] string type, [Values("crude", "restart")] string estimator)
    {
        var problem = Prism.Ask(
            $"{type} module m x : [0..6]; [] true -> 0.3 : (x'=min(x+1,6)) + 0.7 : (x'=max(x-1,0)); endmodule",
            new ChainQuestion("occurrences", "30", "x>=4")
        );
        AssertSettlesAsPass(problem, type, estimator, 50_000, "bias");
    }

    [TestCase("cmie", 5000)]
    [TestCase("conditional", 100_000)]
    [TestCase("cmie-forward", 50_000)]
    [TestCase("fixed-splitting", 50_000)]
    [TestCase("fixed-effort", 500)]
    [TestCase("restart", 50_000)]
    [TestCase("ams", 500)]
    public void An_estimator_of_gamma_gives_the_mean_time_to_failure(string estimator, int replications) =>
        AssertSettlesAsPass(
            Problems.Chain("three-component", new("mttf"), "eps=0.03"),
            "three components",
            estimator,
            replications,
            "bias"
        );

    [Test]
    [Category("Long")]
    public void A_sample_of_restart_has_its_exact_variance(
        [Values("mm1 N=8", "group-repair eps=0.1")] string model,
        [Values("restart:thresholds=2+4,retrials=3+2", "restart:thresholds=2+4,retrials=3+2,scoring=plain")] string estimator
    )
    {
        var problem = Problems.Chain(model.Split(' ')[0], new(), model.Split(' ')[1]);
        var sample = Draw(problem, estimator, 2_000_000);
        var error = ((sample.Moments.Kurtosis - 1) / sample.Count).Sqrt().ToDouble();
        Assert.That(error, Is.LessThan(0.1));
        Assert.That(
            (sample.Variance / ExactMoments(problem, estimator).Value.Moments.Variance).ToDouble(),
            Is.EqualTo(1).Within(5 * error)
        );
    }
}
