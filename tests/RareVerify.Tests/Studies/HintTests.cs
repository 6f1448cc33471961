using RareVerify.Checks;
using RareVerify.Estimators;
using RareVerify.Exact;
using RareVerify.Models;
using RareVerify.Models.Markov;
using RareVerify.Models.Networks;
using RareVerify.Numerics;
using RareVerify.Studies;

namespace RareVerify.Tests.Studies;

public class HintTests
{
    private static readonly Model Bridge = Model.Load("bridge", "eps=0.1");

    private static IEnumerable<TestCaseData> Slips() =>
        [
            Slip("3 times the exact value", (exact, _) => 3 * exact),
            Slip("the exact value over 2,", (exact, _) => exact / 2),
            Slip("eps times the exact value", (exact, eps) => exact * eps),
            Slip("the exact value over eps", (exact, eps) => exact / eps),
            Slip("1 - eps times the exact value", (exact, eps) => exact * (1 - eps)),
            Slip("1 - p times the exact value", (exact, _) => exact * (1 - exact)),
            Slip("1 minus the exact value", (exact, _) => 1 - exact),
            Slip("may be a percentage", (exact, _) => 100 * exact),
            Slip("the wrong sign", (exact, _) => -exact),
            Slip("the bias shrinks with eps", (exact, eps) => exact * (1 + (2.7 * eps))),
            Slip("the bias does not shrink with eps", (exact, _) => exact * 1.27),
        ];

    [TestCaseSource(nameof(Slips))]
    public void A_slip_is_named(string hint, Func<WideDouble, WideDouble, WideDouble> mean) =>
        Assert.That(
            Advice<NetworkProblem>(Bridge, network => mean(ExactValue.Of(network).Value, network.Links[0].FailureProbability)),
            Does.Contain(hint)
        );

    [Test]
    public void Other_terminals_are_named_as_the_file_names_them()
    {
        static WideDouble Between(NetworkProblem network, IEnumerable<int> terminals) =>
            ExactValue.Of(new NetworkProblem(network.NodeCount, network.Links, terminals)).Value;
        Assert.That(Advice<NetworkProblem>(Bridge, network => Between(network, [1, 2])), Does.Contain("for the terminals a and b"));
        Assert.That(Advice<NetworkProblem>(Bridge, network => Between(network, [0, 1, 2, 3])), Does.Contain("all nodes as terminals"));
    }

    [Test]
    public void A_search_that_follows_links_one_way_is_named() =>
        Assert.That(
            Advice<NetworkProblem>(
                Bridge,
                network =>
                    ExactValue.Of(GeneralNetworkProblem.Of(network.NodeCount, network.Links, network.Terminals, isDirected: true)).Value
            ),
            Does.Contain("links that work only from their first node to their second")
        );

    [Test]
    public void Another_measure_and_a_size_off_by_one_are_named()
    {
        Assert.That(
            Advice<MarkovProblem>(Model.Load("mm1", measure: "reach"), chain => ExactValue.Of(chain.Asking(Measure.Gamma)).Value),
            Does.Contain("for the measure gamma")
        );
        Assert.That(
            Advice<Problem>(Model.Load("mm1", "N=10"), _ => ExactValue.Of(Model.Load("mm1", "N=11").Problem).Value),
            Does.Contain("for N=11")
        );
    }

    // It holds its own model, so running it at another eps tells nothing.
    [Test]
    public void A_miss_that_points_nowhere_gets_no_hint() =>
        Assert.That(Advice<Problem>(Bridge, _ => 0.02152 * 1.37), Does.Not.Contain("Hint"));

    private static TestCaseData Slip(string hint, Func<WideDouble, WideDouble, WideDouble> mean) =>
        new TestCaseData(hint, mean).SetArgDisplayNames(hint);

    private static string Advice<TProblem>(Model model, Func<TProblem, WideDouble> meanOf)
        where TProblem : Problem
    {
        var estimator = Estimator.Prepared<TProblem>("slip", (problem, _) =>
        {
            var mean = meanOf(problem);
            return random => mean * (0.9 + (0.2 * random.Uniform()));
        });
        var result = Verification.Check(estimator, model, new() { Checks = ["bias"], Replications = 5000 });
        Assert.That(result.Verdict, Is.EqualTo(Verdict.Fail), $"{result}");
        return result.Findings[0].Advice;
    }
}
