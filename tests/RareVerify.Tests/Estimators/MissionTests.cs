using RareVerify.Tests.Models;
using static RareVerify.Tests.Estimators.Settling;

namespace RareVerify.Tests.Estimators;

/// <summary>The estimators that need no regeneration.</summary>
public class MissionTests
{
    [TestCase("stages", "unreliability 0.5")]
    [TestCase("stock", "unreliability 10")]
    [TestCase("drift", "unreliability 5")]
    [TestCase("walk", "unreliability 30")]
    [TestCase("walk", "gamma")]
    public void Adaptive_splitting_is_unbiased(string chain, string question) =>
        AssertSettlesAsPass(OddChains.Ask(chain, question), chain, "ams", 400, "bias");

    [Test]
    public void Adaptive_splitting_is_unbiased_with_few_paths_and_many_ties([Values(1, 2)] int discard)
    {
        var problem = Prism.Ask("ctmc module m x : [0..4]; [] x<4 -> 1 : (x'=x+1); [] x>0 -> 2 : (x'=x-1); endmodule", "P=? [F<=2 x=4]");
        AssertSettlesAsPass(problem, "", $"ams:paths=3,discard={discard},importance=level", 100_000, "bias");
    }

    [TestCase("stages", "unreliability 0.5")]
    [TestCase("stock", "unreliability 10")]
    [TestCase("drift", "unreliability 5")]
    [TestCase("drift", "unavailability 5")]
    [TestCase("stock", "interval-unavailability 10")]
    [TestCase("walk", "unreliability 30")]
    public void Tilting_is_unbiased(string chain, string question) =>
        AssertSettlesAsPass(OddChains.Ask(chain, question), chain, "tilting", 30_000, "bias");

    [TestCase("stages", "unreliability 0.5", "restart", 100_000)]
    [TestCase("stock", "unreliability 10", "restart", 30_000)]
    [TestCase("stock", "unreliability 10", "fixed-splitting", 30_000)]
    [TestCase("stock", "unreliability 10", "fixed-effort", 300)]
    public void Splitting_by_the_time_left_is_unbiased(string chain, string question, string estimator, int replications) =>
        AssertSettlesAsPass(OddChains.Ask(chain, question), chain, $"{estimator}:importance=time-left", replications, "bias");
}
