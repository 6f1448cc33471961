using FsCheck;
using FsCheck.Fluent;
using RareVerify.Checks;
using RareVerify.Estimators;
using RareVerify.Models.Networks;
using RareVerify.Tests.Models;
using static RareVerify.Tests.Estimators.Settling;
using static RareVerify.Tests.Estimators.Trials;

namespace RareVerify.Tests.Estimators;

/// <summary>The methods that Murray (2014) quotes in tables 4.2 to 4.4.</summary>
public class QuotedRivalTests
{
    [TestCase("dagger:trials=1", 10)]
    [TestCase("dagger:trials=3", 4)]
    [TestCase("sequential-construction", 6)]
    [TestCase("destruction", 6)]
    [TestCase("bounds", 10)]
    [TestCase("failure-sets", 8)]
    [TestCase("total-hazard", 10)]
    [TestCase("leap-evolve:leap=0.15", 6)]
    [TestCase("leap-evolve:leap=0.9", 6)]
    [TestCase("tree-merge:from=1", 5)]
    [TestCase("tree-merge:from=2", 5)]
    [TestCase("cross-entropy:over=crude", 8)]
    [TestCase("cross-entropy:over=permutation", 5)]
    [TestCase("cross-entropy:over=merge", 5)]
    public void A_replay_has_the_exact_mean_on_random_multigraphs(string estimator, int mostLinks)
    {
        Arbitrary<RareVerify.Studies.Model>[] kinds =
        [
            RandomModels.Networks(),
            RandomModels.Networks("1e-12", "3e-9", "0.5", "0.999999", "0", "1"),
        ];
        foreach (var kind in kinds)
        {
            var problems = kind.Generator.Sample(400, new Rnd(41), 10).Select(model => (NetworkProblem)model.Problem);
            var small = problems
                .Where(network => network.Links.Count <= mostLinks)
                .Take(estimator.StartsWith("cross", StringComparison.Ordinal) ? 15 : 60)
                .ToArray();
            Assert.That(small, Has.Length.GreaterThan(14));
            foreach (var network in small)
            {
                var result = Replay(network, Estimator.BuiltIn(estimator));
                Assert.That(result.Verdict, Is.EqualTo(Verdict.Pass), $"{network}: {string.Join(' ', result.Findings)}");
            }
        }
    }

    [Test]
    public void A_sample_is_unbiased_on_a_grid(
        [Values(
            "dagger",
            "sequential-construction",
            "destruction",
            "bounds",
            "failure-sets",
            "total-hazard",
            "leap-evolve",
            "tree-merge",
            "cross-entropy"
        )]
            string estimator
    ) => AssertSettlesAsPass(Problems.Named("grid-4x4", "0.1"), "grid", estimator, 20_000, "bias");

    [Test]
    [Category("Long")]
    public void A_constraint_tells_which_of_two_varies_less()
    {
        var grid = Problems.Named("grid-3x3", "0.1");
        AssertPasses("total-hazard", Is.NoWorseThan("destruction", grid).WithReplications(50_000));
        Assert.That(Is.NoWorseThan("total-hazard", grid).WithReplications(50_000).ApplyTo("destruction").IsSuccess, Is.False);
    }
}
