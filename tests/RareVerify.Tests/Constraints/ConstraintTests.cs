using System.Text.RegularExpressions;
using NUnit.Framework.Internal;
using RareVerify.Estimators;
using RareVerify.Estimators.Own;
using RareVerify.Exact;
using RareVerify.Models;
using RareVerify.Models.Networks;
using RareVerify.Numerics;
using RareVerify.Reports.Store;
using RareVerify.Sampling;
using RareVerify.Specimens;
using RareVerify.Studies;
using static RareVerify.Tests.Estimators.Trials;

namespace RareVerify.Tests.Constraints;

public class ConstraintTests
{
    private static readonly Model Bridge = Model.Load("bridge", "eps=0.3");

    [Test]
    public void Each_constraint_passes_a_sound_estimator()
    {
        foreach (
            var constraint in new[]
            {
                Is.UnbiasedOn(Bridge),
                Is.CoveringOn(Bridge),
                Is.CalibratedOn(Bridge),
                Is.OfExactVarianceOn(Bridge),
                Is.IndependentOn(Bridge),
                Is.SoundOn(Bridge),
            }
        )
        {
            AssertPasses("crude", constraint.WithReplications(20_000));
        }

        AssertPasses("cmie", Is.OrderedInVarianceOn(Model.Load("mm1")).WithReplications(2));
    }

    [TestCase("n-for-root-n", "coverage")]
    [TestCase("uncentred", "schruben")]
    [TestCase("stale-rho", "variance")]
    [TestCase("own-generator", "independence")]
    public void Each_fails_on_its_own_fault(string name, string check)
    {
        var specimen = Specimen.All.Single(specimen => specimen.Name == name);
        var constraint = check switch
        {
            "coverage" => Is.CoveringOn(specimen.Model),
            "schruben" => Is.CalibratedOn(specimen.Model),
            "variance" => Is.OfExactVarianceOn(specimen.Model),
            _ => Is.IndependentOn(specimen.Model),
        };
        Assert.That(Failure(specimen.Faulty, constraint.WithReplications(specimen.Replications)), Does.Match($"{check}: +fail"));
    }

    [Test]
    public void A_failure_shows_the_exact_value_estimate_interval_seed_and_next_step() =>
        Assert.That(
            Failure((RandomStream random) => 1.1e-9 * random.Exponential(), Is.UnbiasedOn(Model.WithValue(1e-9)).WithSeed(7)),
            Does.Match(
                @"exact value: +1e-9\n +estimate: +1\.\d+e-9 from [\d,]+ replications\n +95% interval: \[1.*\]\n +seed: +7\n +bias: +fail.*\n +next step: +Look for"
            )
        );

    [Test]
    public void Too_little_evidence_is_inconclusive() =>
        Assert.That(
            () => Is.UnbiasedOn(Model.Load("bridge", "eps=1e-6")).WithReplications(1000).ApplyTo("crude"),
            Throws.TypeOf<InconclusiveException>().With.Message.Contains("would settle it").And.Message.Contains("rareverify check bridge")
        );

    [Test]
    public void In_a_multiple_scope_an_inconclusive_check_hides_no_failure()
    {
        using var isolated = new TestExecutionContext.IsolatedContext();
        Assert.Throws<MultipleAssertException>(() =>
        {
            using (Assert.EnterMultipleScope())
            {
                Assert.That(Specimen.All[0].Sound, Is.UnbiasedOn(Bridge).WithReplications(2));
                Assert.That(Specimen.All[0].Faulty, Is.UnbiasedOn(Bridge).WithReplications(50_000));
            }
        });
    }

    [Test]
    public void What_the_estimator_throws_is_a_failure_that_names_its_line() =>
        Assert.That(
            Failure((RandomStream random) => (double)random.Choose(0, 0), Is.SoundOn(Bridge)),
            Does.Contain("ArgumentException").And.Contain("ConstraintTests.cs:")
        );

    [Test]
    public void A_replication_that_never_ends_is_stopped()
    {
        var endless = new UserCode(null, mostDraws: 1000).Replicating(random =>
            Enumerable.Range(0, int.MaxValue).Sum(_ => random.Uniform())
        );
        Assert.That(() => Sample.Draw(endless, default, 2, new()), Throws.TypeOf<EstimatorFault>().With.Message.Contains("does not end"));
    }

    [Test]
    public void Shared_scratch_memory_is_safe_unless_threads_are_asked_for()
    {
        var scratch = new double[4];
        var estimator = Estimator.Of<Problem>("scratch", (_, random) =>
        {
            for (var index = 0; index < scratch.Length; index++)
                scratch[index] = random.Exponential();
            return scratch.Average();
        });
        AssertPasses(estimator, Is.SoundOn(Model.WithValue(1)).WithReplications(300_000));
        AssertPasses(Specimen.All[0].Sound.InParallel(), Is.SoundOn(Bridge).WithReplications(20_000));
    }

    [Test]
    public void A_faulty_network_estimator_shrinks_to_a_file_that_reads_back()
    {
        var message = Failure(
            Specimen.All.Single(specimen => specimen.Name == "working-links").Faulty,
            Is.UnbiasedOn(RandomModels.Networks()).Exhaustively()
        );
        var file = message[message.IndexOf("source,target,q", StringComparison.Ordinal)..];
        using var folder = new ScratchFolder();
        var read = Model.Load(folder.Write("network.csv", file), terminals: Regex.Match(message, @"terminals=([\d,]+)").Groups[1].Value);
        Assert.That(((NetworkProblem)read.Problem).Links, Has.Count.AtMost(2), message);
        Assert.That(message, Does.Contain($"exact value:  {Figure.Rounded(ExactValue.Of(read.Problem).Value, 11)}\n"));
    }

    [Test]
    public void A_faulty_chain_estimator_shrinks_to_one_type_of_two_components()
    {
        var message = Failure(Specimen.All.Single(specimen => specimen.Name == "last-step").Faulty, Is.UnbiasedOn(RandomModels.Chains()));
        Assert.That(message, Does.Contain("system.prism:\nctmc").And.Contain("x0 : [0..2];\n  []").And.Contain("label \"down\" = x0>=2;"));
    }

    [Test]
    public void Results_of_one_process_gather_in_one_stored_run()
    {
        using var folder = new ScratchFolder();
        var store = new RunStore(folder.PathOf("tests.db"));
        AssertPasses("crude", Is.UnbiasedOn(Bridge).WithReplications(10_000).StoredIn(store.Path));
        Failure(Specimen.All[0].Faulty, Is.UnbiasedOn(Bridge).WithReplications(50_000).StoredIn(store.Path));
        Assert.That(store.List().Select(run => (run.Cases, run.Verdict)), Is.EqualTo(new[] { (2L, "fail") }));
        Assert.That(store.Load(1).Alpha, Is.EqualTo(0.002));
    }

    [Test]
    public void A_suite_gives_test_cases_that_pass_or_fail_on_their_own()
    {
        using var folder = new ScratchFolder();
        var suite = folder.Write(
            "s.yaml",
            "cases: [{model: bridge, set: {eps: 0.3}, estimators: [sound-last-link, last-link], replications: 5e4}]"
        );
        var cases = SuiteCase.All(suite, [Specimen.All[0].Sound, Specimen.All[0].Faulty]);
        Assert.That(cases[0].AssertPasses, Throws.Nothing);
        using (new TestExecutionContext.IsolatedContext())
            Assert.That(cases[1].AssertPasses, Throws.TypeOf<AssertionException>().With.Message.Contains("below the exact"));
    }

    private static string Failure(object estimator, EstimatorConstraint constraint)
    {
        var result = constraint.ApplyTo(estimator);
        Assert.That(result.IsSuccess, Is.False);
        using var writer = new TextMessageWriter();
        result.WriteMessageTo(writer);
        return writer.ToString();
    }
}
