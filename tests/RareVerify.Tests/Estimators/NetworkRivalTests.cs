using FsCheck;
using FsCheck.Fluent;
using RareVerify.Checks;
using RareVerify.Estimators;
using RareVerify.Models.Networks;
using RareVerify.Numerics;
using RareVerify.Tests.Models;
using static RareVerify.Tests.Estimators.Settling;
using static RareVerify.Tests.Estimators.Trials;

namespace RareVerify.Tests.Estimators;

public class NetworkRivalTests
{
    private static readonly string[] Rivals =
    [
        "merge",
        "permutation",
        "rvr",
        "rvr:branching=plain",
        "rvr:floor=0",
        "zva",
        "conditional:links=1+2",
    ];

    // A replay is exact, so it shows a lost digit as well as a wrong weight.
    [Test]
    public void A_replay_has_the_exact_mean_on_random_multigraphs([ValueSource(nameof(Rivals))] string estimator, [Values] bool isRare)
    {
        var networks = isRare
            ? RandomModels.Networks("1e-12", "1e-12", "3e-9", "1e-200", "0.5", "0.999999", "0", "1")
            : RandomModels.Networks();
        var problems = networks.Generator.Sample(400, new Rnd(31), 10).Select(model => (NetworkProblem)model.Problem);
        var small = problems.Where(network => network.Links.Count <= (estimator is "merge" or "permutation" ? 7 : 14)).ToArray();
        Assert.That(small, Has.Length.GreaterThan(100));
        foreach (var network in small)
        {
            var result = Replay(network, Estimator.BuiltIn(estimator));
            Assert.That(result.Verdict, Is.EqualTo(Verdict.Pass), $"{network}: {string.Join(' ', result.Findings)}");
        }
    }

    [Test]
    public void Every_sample_passes_on_random_multigraphs([ValueSource(nameof(Rivals))] string estimator) =>
        AssertEachSettlesAsPass(RandomModels.Networks().Take(40, seed: 32), estimator, 10_000, "bias");

    [TestCase("complete-50", "0.55", "merge", 4000)]
    [TestCase("dodecahedron", "1e-12", "merge", 40_000)]
    [TestCase("grid-4x4", "1e-12", "permutation", 200_000)]
    [TestCase("dodecahedron-backbone", "1e-6", "merge", 40_000)]
    [TestCase("dodecahedron", "1e-2", "rvr", 40_000)]
    [TestCase("grid-6x6", "1e-12", "rvr", 40_000)]
    [TestCase("dodecahedron", "1e-12", "zva", 40_000)]
    public void It_is_unbiased_on_the_benchmarks(string model, string eps, string estimator, int replications) =>
        AssertPasses(estimator, Is.UnbiasedOn(Problems.Named(model, eps)).WithReplications(replications));

    [Test]
    public void Merge_varies_less_than_permutation_and_that_less_than_crude(
        [Values("bridge", "complete-5", "grid-3x3")] string model,
        [Values("0.3", "1e-12")] string eps
    )
    {
        var finding = Judge(Problems.Named(model, eps), "merge", 2, "ordering").Findings[0];
        Assert.That(
            (finding.Verdict, finding.Message),
            Is.EqualTo((Verdict.Pass, "The exact variances agree that merge <= permutation; permutation <= crude."))
        );
    }

    [Test]
    public void Samples_show_that_order_where_exact_variances_are_out_of_reach()
    {
        var problem = Problems.Named("dodecahedron", "0.1");
        var (merge, permutation) = (Draw(problem, "merge", 50_000).Variance, Draw(problem, "permutation", 50_000).Variance);
        Assert.That(new[] { 2 * merge, permutation, Moments.OfIndicator(problem.Solve()).Variance / 2 }, Is.Ordered);
    }

    [Test]
    public void Plain_branching_nearly_always_gives_four_fifths_of_the_truth_on_five_nodes()
    {
        var problem = Problems.Named("complete-5", "1e-9");
        AssertClose(Draw(problem, "rvr:branching=plain", 10_000).Mean, 0.8 * problem.Solve(), 1e-6);
        AssertClose(Draw(problem, "rvr", 10_000).Mean, problem.Solve(), 1e-2);
    }

    [Test]
    public void The_variance_ratio_needs_no_crude_hit()
    {
        var problem = Problems.Named("bridge", "1e-9");
        var result = Judge(problem, "merge", 100, "bias");
        AssertClose(result.Gain.VarianceRatio, 2e-18 / ExactMoments(problem, "merge").Value.Moments.Variance, 1e-8);
        Assert.That(
            result.Gain.AtSpeed(Prepare(problem, "merge").SpeedOverCrude(100, 1e6, new())).SpeedUp,
            Is.GreaterThan(WideDouble.Zero).And.LessThan(result.Gain.VarianceRatio)
        );
    }
}
