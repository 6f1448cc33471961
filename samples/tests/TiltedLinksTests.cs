using NUnit.Framework;
using NUnit.Framework.Constraints;
using NUnit.Framework.Interfaces;
using RareVerify.Estimators;
using RareVerify.NUnit;
using RareVerify.Studies;

namespace MyEstimators.Tests;

public class TiltedLinksTests
{
    private static readonly Model Bridge = Model.Load("bridge", set: "eps=1e-6");

    private static IEnumerable<SuiteCase> Suite =>
        SuiteCase.All(Path.Combine(AppContext.BaseDirectory, "suite.yaml"), [TiltedLinks.Tilted]);

    // NUnit reports an inconclusive test and goes on. These tests know their answers, so here that is a failure.
    [TearDown]
    public void Require_a_verdict()
    {
        if (TestContext.CurrentContext.Result is { Outcome.Status: TestStatus.Inconclusive } result)
            Assert.Fail($"Inconclusive: {result.Message}");
    }

    [Test]
    public void It_is_unbiased() => Assert.That(TiltedLinks.Tilted, Is.UnbiasedOn(Bridge));

    [Test]
    public void It_passes_every_check() => Assert.That(TiltedLinks.Tilted, Is.SoundOn(Bridge).WithReplications(100_000));

    [Test]
    public void Its_mean_is_exact_on_random_networks() =>
        Assert.That(TiltedLinks.Tilted, Is.UnbiasedOn(RandomModels.Networks()).Exhaustively());

    [TestCaseSource(nameof(Suite))]
    public void It_passes_the_suite(SuiteCase one) => one.AssertPasses();

    [Test]
    public void Even_jumps_have_the_variance_that_theory_gives_them() =>
        Assert.That(Estimator.ImportanceSampling("even", (_, _) => new EvenJumps()), Is.OfExactVarianceOn(Model.Load("three-component")));

    [Test]
    public void The_draft_is_biased() => Assert.That(TiltedLinks.Draft, new NotConstraint(Is.UnbiasedOn(Bridge)));
}
