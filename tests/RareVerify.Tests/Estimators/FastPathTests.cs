using RareVerify.Checks;
using RareVerify.Tests.Models;
using static RareVerify.Tests.Estimators.Settling;
using static RareVerify.Tests.Estimators.Trials;

namespace RareVerify.Tests.Estimators;

public class FastPathTests
{
    // Blocks this long go through the table. The three reach its ordinary legs, its wide ratios, and the graph beyond it.
    [TestCase("three-by-five", "eps=1e-4", "bfb")]
    [TestCase("three-component", "eps=1e-60", "fb")]
    [TestCase("replicated-database", "eps=1e-2", "zva")]
    public void The_table_of_strides_has_the_exact_mean_variance_and_work(string model, string setting, string estimator)
    {
        var problem = Problems.Chain(model, new(), setting);
        var result = Judge(problem, estimator, 2_000_000, "bias", "variance", "independence");
        Assert.That(result.Findings.Where(finding => finding.Verdict != Verdict.Pass), Is.Empty);
        AssertClose(result.Work / 2e6, ExactMoments(problem, estimator).Value.Transitions.Value, 0.01);
    }

    [Test]
    public void Full_vectors_of_crude_samples_are_sound_on_random_multigraphs() =>
        AssertPassesOnAll("crude", Is.SoundOn(RandomModels.Networks()).WithModels(8).WithReplications(2_100_000));

    [Test]
    public void A_population_of_several_vectors_has_the_exact_variance() =>
        Assert.That(
            Judge(Problems.Named("bridge", "1e-4"), "splitting-cp:effort=1300,variant=fixed", 20_000)
                .Findings.Select(finding => finding.Verdict),
            Is.All.EqualTo(Verdict.Pass)
        );

    [Test]
    public void A_fixed_effort_of_several_vectors_is_unbiased() =>
        AssertPasses("splitting-cp:effort=1300", Is.SoundOn(Problems.Named("grid-4x4", "1e-4")).WithReplications(20_000));
}
