using RareVerify.Checks;
using RareVerify.Estimators;
using RareVerify.Models;
using RareVerify.Models.Networks;
using RareVerify.Numerics;
using RareVerify.Sampling;
using RareVerify.Studies;
using RareVerify.Tests.Models;
using static RareVerify.Tests.Estimators.Settling;
using static RareVerify.Tests.Estimators.Trials;

namespace RareVerify.Tests.Checks;

public class ExhaustiveTests
{
    private static readonly Problem Bridge = Problems.Named("bridge", "0.1");

    [Test]
    public void A_relative_bias_of_1e_9_fails_on_the_bridge([Values(1e-9, -1e-9, 0)] double bias, [Values("0.1", "1e-9")] string eps)
    {
        var crude = Estimator.Of<NetworkProblem>("crude-again", (network, random) =>
            network.IsConnectedBy(link => !random.Bernoulli(network.Links[link].FailureProbability.ToDouble())) ? 0 : 1 + bias
        );
        var result = Replay(Problems.Named("bridge", eps), crude);
        Assert.That((result.Verdict, result.Exploration.Branches), Is.EqualTo((bias == 0 ? Verdict.Pass : Verdict.Fail, 32L)));
        Assert.That(
            result.Findings[0].Message.Contains("add most: true", StringComparison.Ordinal)
                || result.Findings[0].Message.Contains("add most: false", StringComparison.Ordinal),
            Is.EqualTo(bias != 0)
        );
    }

    [Test]
    public void All_three_kinds_of_choice_give_the_moments_worked_out_by_hand()
    {
        // A die from 0 to 5, times 1 or 3 at odds of 3 to 1, plus 1 one time in ten.
        var replay = Replay(
            Bridge,
            Of(random => (random.Below(6) * (1 + random.Choose(3, 0, 1))) + (random.Bernoulli(0.1) ? 1 : 0))
        ).Exploration;
        Assert.That((replay.Branches, replay.ProbabilityLeft), Is.EqualTo((24L, WideDouble.Zero)));
        AssertClose(replay.Mean, 3.85, 1e-15);
        AssertClose(replay.Variance, (55.0 / 6 * 3) - (3.75 * 3.75) + 0.09, 1e-14);
        Assert.That(
            replay.Heaviest.Take(2).Select(branch => branch.Choices),
            Is.EquivalentTo(new[] { "5 of 6, index 0 (0.75), false (0.9)", "5 of 6, index 2 (0.25), false (0.9)" })
        );
    }

    [Test]
    public void Crude_sampling_passes_on_every_random_multigraph() =>
        AssertPassesOnAll("crude", Is.UnbiasedOn(RandomModels.Networks()).Exhaustively());

    [TestCase("splitting-cp:levels=2,effort=1")]
    [TestCase("splitting-cp:levels=1,effort=2,variant=fixed")]
    public void Splitting_passes_on_the_bridge(string estimator) => AssertPasses(estimator, Is.UnbiasedOn(Bridge).Exhaustively());

    [Test]
    public void The_replayed_variance_is_the_oracles(
        [Values("bfb", "fb:rho=0.7", "cmie:cuts=1+2,branch=2+3", "fixed-effort:thresholds=2,effort=4")] string estimator
    ) =>
        Assert.That(
            Replay(Problems.Chain("three-component", new(), "eps=0.1"), Estimator.BuiltIn(estimator))
                .Findings.Select(finding => finding.Verdict),
            Is.EqualTo(new[] { Verdict.Pass, Verdict.Pass })
        );

    [Test]
    public void Endless_branches_report_what_is_left_and_it_makes_up_the_rest()
    {
        var result = Replay(Problems.Chain("mm1", new(), "N=6"), Estimator.BuiltIn("crude"), 2000);
        Assert.That(result.Verdict, Is.EqualTo(Verdict.Inconclusive));
        Assert.That(result.Exact, Is.InRange(result.Exploration.Mean, result.Exploration.Mean + result.Exploration.ProbabilityLeft));
        Assert.That(result.Findings[0].Message, Does.Contain("2,000 branches explored").And.Contain("leave a probability of"));
    }

    [TestCase(1, "Pass")]
    [TestCase(1 + 1e-6, "Fail")]
    [TestCase(1 - 1e-6, "Inconclusive")]
    public void A_loop_whose_likeliest_choice_never_ends_is_explored(double factor, string verdict)
    {
        var geometric = Of(random =>
        {
            var rounds = 1;
            while (random.Bernoulli(0.9))
                rounds++;
            return factor * rounds;
        });
        Assert.That(Replay(new StatedValue("10"), geometric, 2000).Verdict.ToString(), Is.EqualTo(verdict));
    }

    [Test]
    public void A_miss_within_the_rounding_of_a_stated_value_is_inconclusive()
    {
        var coin = Of(random => random.Bernoulli(0.1254) ? 1 : 0);
        Assert.That(
            (Replay(new StatedValue("0.125"), coin).Verdict, Replay(Model.WithValue(0.125).Problem, coin).Verdict),
            Is.EqualTo((Verdict.Inconclusive, Verdict.Fail))
        );
    }

    [Test]
    public void A_billion_outcomes_are_not_listed() =>
        AssertClose(Replay(Bridge, Of(random => random.Below(1_000_000_000)), 1000).Exploration.ProbabilityLeft, 1 - 1e-6, 1e-12);

    [Test]
    public void Randomness_from_elsewhere_is_named()
    {
        var own = new Random(1);
        Assert.That(
            Replay(Bridge, Of(random => random.Bernoulli(0.5) ? own.NextDouble() : 0)).Findings[0].Message,
            Does.Contain("besides the stream")
        );
    }

    [Test]
    public void A_continuous_draw_ends_it() =>
        Assert.That(
            () => Replay(Bridge, Estimator.BuiltIn("creation")),
            Throws.TypeOf<LimitException>().With.Message.Contains("continuous draw")
        );

    private static Estimator Of(Func<RandomStream, WideDouble> replicate) => Estimator.Of<Problem>("own", (_, random) => replicate(random));
}
