using FsCheck;
using FsCheck.Fluent;
using RareVerify.Checks;
using RareVerify.Formats.Chains;
using RareVerify.Kinds;
using RareVerify.Models.Markov;
using RareVerify.Numerics;
using RareVerify.Studies;
using RareVerify.Studies.Estimates;
using RareVerify.Tests.Models;
using static RareVerify.Tests.Estimators.Settling;
using static RareVerify.Tests.Estimators.Trials;

namespace RareVerify.Tests.Estimators;

public class ChainEstimatorTests
{
    private const string Types = "module t0 x0 : [0..3]; [] x0<3 -> (3-x0)*0.002 : (x0'=x0+1); [] x0>0 -> x0 : (x0'=x0-1); endmodule";

    // The systems' own eps comes first. Crude sampling and splitting may need a larger one, and a change of measure a smaller.
    private static readonly string[] Rarities = ["0.01", "0.03", "0.003", "0.001", "0.1"];

    private static readonly Measure[] OverTime =
    [
        Measure.LongRunUnavailability,
        Measure.Unreliability(9),
        Measure.UnavailabilityAt(9),
        Measure.IntervalUnavailability(9.5),
    ];

    private static IEnumerable<string> EveryEstimator() =>
        ProblemKinds
            .Of(Problems.Chain("mm1", new()))
            .Estimators.All.Where(definition => definition.Applies(Problems.Chain("mm1", new())))
            .Select(definition => definition.Name);

    [Test]
    [Category("Long")]
    public void With_its_defaults_it_is_unbiased_on_random_systems([ValueSource(nameof(EveryEstimator))] string estimator) =>
        Check.One(
            Config.QuickThrowOnFailure.WithMaxTest(estimator == "auto" ? 2 : 8).WithReplay(20, 3).WithQuietOnSuccess(true),
            Prop.ForAll(RandomSystems.Any, system =>
            {
                AssertSound(eps => system.Ask(Measure.Gamma, eps), estimator, 4000);
                AssertSound(system.AskUntil, estimator, 4000);
            })
        );

    // Tiny factors and efforts, where a wrong weight would show most; and thresholds that a spreading failure jumps over.
    [Test]
    public void With_awkward_options_it_is_unbiased_on_random_systems(
        [Values(
            "cmie:cuts=1+2+3+4,branch=2+3+1+2",
            "fixed-effort:thresholds=1+2+3,effort=3,importance=level",
            "restart:thresholds=1+2+3,retrials=2+3+2,hysteresis=1,importance=level",
            "cmie-forward:steps=2,branch=3",
            "cmie-consecutive:steps=2,branch=3",
            "cmie-rarity:bound=0.3,branch=2",
            "conditional:cuts=2",
            "bfb:rho=0.3"
        )]
            string estimator
    ) =>
        Check.One(
            Config.QuickThrowOnFailure.WithMaxTest(10).WithReplay(21, 3).WithQuietOnSuccess(true),
            Prop.ForAll(RandomSystems.Any, system => AssertSound(eps => system.Ask(Measure.Gamma, eps), estimator, 40_000))
        );

    [Test]
    [Category("Long")]
    public void Restart_and_crude_are_unbiased_for_every_measure(
        [Values("crude", "restart", "restart:thresholds=1+2+3,retrials=3,hysteresis=1,importance=level")] string estimator
    ) =>
        Check.One(
            Config.QuickThrowOnFailure.WithMaxTest(5).WithReplay(22, 3).WithQuietOnSuccess(true),
            Prop.ForAll(RandomSystems.Any, system =>
            {
                foreach (var measure in OverTime)
                    AssertSound(eps => system.Ask(measure, eps), estimator, 30_000);
            })
        );

    [Test]
    public void Sblr_keeps_its_ratio_on_a_return_to_the_start()
    {
        const string pair = "ctmc module m x : [0..2]; [] x<2 -> (2-x)*0.02 : (x'=x+1); [] x>0 -> x : (x'=x-1); endmodule";
        AssertClose(Draw(Prism.Ask(pair, "P=? [F x=2]"), "sblr", 1000).Mean, 1, 1e-10);
    }

    [Test]
    public void Crude_estimates_the_mean_time_to_failure() =>
        AssertPasses("crude", Is.SoundOn(Model.Load("mm1", "N=4", measure: "mttf")).WithReplications(20_000));

    [TestCase("three-by-five", "eps=1e-4", "fb", 600_000)]
    [TestCase("three-by-five", "eps=1e-4", "bfb", 300_000)]
    [TestCase("group-repair", "eps=1e-2", "cmie:cuts=3+4+5,branch=10+50+100", 20_000)]
    [TestCase("mm1", "N=8", "fixed-effort:thresholds=3+6,effort=30", 20_000)]
    public void The_sampled_variance_is_the_exact_one(string model, string setting, string estimator, int replications) =>
        Assert.That(
            Judge(Problems.Chain(model, new(), setting), estimator, replications, "bias", "variance").Verdict,
            Is.EqualTo(Verdict.Pass)
        );

    [Test]
    public void Sets_need_not_be_cuts([Values("cmie:sets=left+right,branch=3+4", "conditional:sets=left+right")] string estimator)
    {
        var problem = Prism.Ask(
            $"ctmc {Types.Replace("0.002", "0.1")} module t1 = t0 [x0=x1] endmodule label \"left\" = x0=2; label \"right\" = x1=1 & x0>0;",
            new ChainQuestion(Down: "x0=3|x1=3")
        );
        Assert.That(
            Judge(problem, estimator, 200_000, "bias", "variance", "ordering").Findings.Select(finding => finding.Verdict),
            Has.Exactly(3).Items.And.All.EqualTo(Verdict.Pass)
        );
    }

    [Test]
    public void Branching_fifty_thousand_deep_needs_no_stack()
    {
        var problem = Prism.Ask("ctmc module m n : int; [] true -> 1 : (n'=n+1); endmodule", "P=? [F n=50001]");
        Assert.That(
            Draw(problem, $"cmie:branch=1,cuts={string.Join('+', Enumerable.Range(1, 50_000))}", 2).Mean,
            Is.EqualTo(WideDouble.One)
        );
    }

    [Test]
    [Category("Long")]
    public void A_chain_too_large_to_list_is_estimated_alike_on_any_number_of_threads(
        [Values("zva", "distance-fb", "restart")] string estimator
    )
    {
        // Thirty independent types of three components.
        var model = $"ctmc {Types} {string.Concat(Enumerable.Range(1, 29).Select(type => $"module t{type} = t0 [x0=x{type}] endmodule "))}";
        var problem = Prism.Ask(model, new ChainQuestion(Down: string.Join('|', Enumerable.Range(0, 30).Select(type => $"x{type}=3"))));
        var experiment = Prepare(problem, estimator);
        SampleSummary Run(int threads) => Stopping.WithReplications(experiment, 5000, new() { Threads = threads }).Summary;
        var sample = Run(1);
        Assert.That(Run(3), Is.EqualTo(sample));
        // gamma = E[cycle] / MTTF, where the cycle lasts 1 / (pi(0) q(0)) and each type fails at the rate 1 / its own MTTF.
        var rate = 30 / Prism.Ask($"ctmc {Types}", "T=? [F x0=3]").Solve();
        AssertClose(sample.Mean, rate * Math.Pow(1.002, 90) / 0.18, 0.001 + (4.5 * (sample.StandardError / sample.Mean).ToDouble()));
        Assert.That((sample.StandardError / sample.Mean).ToDouble(), Is.LessThan(0.2));
    }

    [Test]
    public void A_path_that_can_no_longer_go_down_ends([ValueSource(nameof(EveryEstimator))] string estimator)
    {
        const string model = "ctmc module m s : [0..3]; [] s=0 -> 1 : (s'=1) + 3 : (s'=2); [] s=2 -> (s'=3); [] s=3 -> (s'=2); endmodule";
        AssertPasses(estimator, Is.UnbiasedOn(Prism.Ask(model, "P=? [F s=1]")).WithReplications(4000));
        Assert.That(Draw(Prism.Ask(model, "P=? [F false]"), estimator, 10).Mean, Is.EqualTo(WideDouble.Zero));
    }

    [Test]
    public void A_common_cause_too_rare_to_draw_fails_only_coverage_and_gets_a_warning(
        [Values("fixed-effort", "fixed-splitting", "cmie-forward")] string estimator
    )
    {
        const string model =
            "ctmc module m x : [0..4]; [] x<4 -> 0.002 : (x'=x+1); [] x>0 -> 1 : (x'=x-1); [] x=0 -> 1e-9 : (x'=4); endmodule formula level = x;";
        var problem = Prism.Ask(model, new ChainQuestion(Down: "x=4"));
        var result = Judge(problem, estimator, 500);
        Assert.That(result.Sample.Mean, Is.LessThan(result.Exact / 10));
        Assert.That(result.Findings.Single(finding => finding.Verdict == Verdict.Fail).Check, Is.EqualTo("coverage"));
        Assert.That(result.Findings[0].Verdict, Is.EqualTo(Verdict.Inconclusive));
        var source = Prepare(problem, result.Estimator);
        Assert.That(IntervalCaution.For(source.Prepared, result.Sample, source.CheapVariance()), Does.Contain("it lacks rare paths"));
    }

    [Test]
    public void A_level_that_is_not_whole_is_refused() =>
        Assert.That(
            () =>
                Draw(
                    Prism.Ask("ctmc module m x : [0..4]; [] x<4 -> 1 : (x'=x+1); endmodule formula level = x/4;", "P=? [F x=4]"),
                    "bfb",
                    2
                ),
            Throws
                .TypeOf<InputException>()
                .With.Message.EqualTo("m.prism:1:78: the level must be a whole number in every state; scale it, or round it with floor")
        );

    [Test]
    public void Levels_that_stop_advancing_are_reported() =>
        Assert.That(
            () => Prepare(Problems.Chain("three-by-five", new(), "eps=1e-12"), "fixed-splitting"),
            Throws.TypeOf<LimitException>().With.Message.Contains("the levels stop advancing")
        );

    [Test]
    public void Without_a_level_the_importance_comes_from_the_way_down()
    {
        // The default level counts the first queue too, which would lead splitting astray.
        const string tandem =
            "ctmc module q a : [0..8]; b : [0..8] init 1; [] a<8 -> 3 : (a'=a+1); [] a>0 & b<8 -> 2 : (a'=a-1) & (b'=b+1); [] b>0 -> 6 : (b'=b-1); endmodule";
        var result = Judge(Prism.Ask(tandem, "P=? [b>0 U b=8]"), "fixed-effort", 1000, "bias");
        Assert.That(result, Has.Property("Estimator").EndsWith("importance=way-down").And.Property("Verdict").EqualTo(Verdict.Pass));
    }

    [Test]
    public void The_filled_in_options_give_the_same_replications([ValueSource(nameof(EveryEstimator))] string estimator)
    {
        var problem = Problems.Chain("three-by-five", new(), "eps=0.05");
        Assert.That(Draw(problem, Prepare(problem, estimator).Prepared.Spec.ToString(), 200), Is.EqualTo(Draw(problem, estimator, 200)));
    }

    [Test]
    public void Auto_is_not_fooled_by_a_sample_that_hides_an_infinite_variance([Values("group-repair", "mm1")] string model) =>
        Assert.That(ExactMoments(Problems.Chain(model, new()), "auto")?.Moments.Variance.IsFinite, Is.True);

    [TestCase("cmie:cuts=2+1", "must rise")]
    [TestCase("cmie:cuts=1+2,branch=2+2+2", "one number, or 2")]
    [TestCase("cmie:cuts=1,sets=down", "either cuts or sets")]
    [TestCase("cmie:sets=nowhere", "option sets, column 1: there is no variable")]
    [TestCase("fb:rho=1", "above 0 and below 1")]
    public void A_bad_option_is_refused(string estimator, string message) =>
        Assert.That(() => Prepare(Problems.Chain("mm1", new()), estimator), Throws.TypeOf<InputException>().With.Message.Contains(message));

    // Samples at the first eps where a verdict is affordable. Exact figures choose it, so that no sample is ever set aside.
    // An infinite variance on the way gets a verdict of its own, which is the only one if no eps is affordable.
    private static void AssertSound(Func<string, MarkovProblem> ask, string estimator, long replications)
    {
        var hasInfiniteVariance = false;
        foreach (var eps in Rarities)
        {
            var problem = ask(eps);
            var (moments, described) = (ExactMoments(problem, estimator)?.Moments, $"{problem.Measure} at eps={eps}");
            if (IsAffordable(moments ?? Moments.OfIndicator(problem.Solve())))
            {
                AssertSettlesAsPass(problem, described, estimator, replications, "bias", "variance");
                return;
            }

            if (moments is { Variance.IsFinite: false, Mean: var mean } && !hasInfiniteVariance)
            {
                hasInfiniteVariance = true;
                var result = Judge(problem, estimator, replications, "bias", "variance");
                AssertClose(mean, result.Exact, 1e-10);
                Assert.That(
                    result.Findings.Select(finding => finding.Verdict),
                    Is.EqualTo(new[] { Verdict.Inconclusive, Verdict.Fail }),
                    described
                );
            }
        }

        Assert.That(hasInfiniteVariance, "No eps gives a verdict at an affordable size.");
    }

    // Either bound keeps the need below a million replications.
    private static bool IsAffordable(Moments moments) =>
        moments.Variance <= 1e-20 * moments.Mean.Pow(2) || (moments.Variance <= 200 * moments.Mean.Pow(2) && moments.Kurtosis <= 5000);
}
