using RareVerify.Estimators;
using RareVerify.Models.Networks;
using RareVerify.Numerics;
using RareVerify.Sampling;
using RareVerify.Studies;
using RareVerify.Tests.Models;
using static RareVerify.Tests.Estimators.Settling;
using static RareVerify.Tests.Estimators.Trials;

namespace RareVerify.Tests.Estimators;

public class GeneralNetworkEstimatorTests
{
    private static readonly Model Bridge = Model.LoadNetwork("bridge", "eps=1e-3", directed: true, nodeFails: "1e-7");

    // Every check applies, so the exact variances of fixed splitting, permutation and merge are held to the samples too.
    [Test]
    public void It_is_sound_on_random_networks_with_direction_and_failing_nodes(
        [Values(
            "crude",
            "creation",
            "splitting-cp:levels=4,effort=3",
            "splitting-cp:levels=3,effort=2,variant=fixed",
            "permutation",
            "merge"
        )]
            string estimator
    )
    {
        var networks = Enumerable
            .Range(0, 15)
            .Select(seed => Model.Of(GeneralNetworks.Random((ulong)seed, 5, 7, [0, 0.5, 0.1, 0.3, 0.05, 0.2])));
        AssertEachSettlesAsPass(networks, estimator, 30_000);
    }

    [Test]
    public void The_repair_orders_average_to_the_exact_value([Values] bool merges)
    {
        for (var seed = 0UL; seed < 100; seed++)
        {
            var reference = GeneralNetworks.Random(seed, 4, 4, [0, 1, 0.5, 0.1, 1e-3, 1e-9]).Reference();
            AssertClose(reference.MomentsOf(new RepairOrderScheme(merges)).Value.Moments.Mean, reference.Exact.Value, 1e-10);
        }
    }

    [Test]
    [Category("Long")]
    public void It_finds_a_rare_failure_of_a_grid([Values("splitting-cp", "merge", "auto")] string estimator, [Values] bool isDirected)
    {
        var grid = Model.LoadNetwork("grid-4x4", "eps=1e-4", "0_0,3_3", isDirected ? true : null, nodeFails: "1e-9").Problem;
        var sample = Draw(grid, estimator, estimator == "splitting-cp" ? 500 : 50_000);
        AssertClose(sample.Mean, grid.Solve(), 4.5 * (sample.StandardError / sample.Mean).ToDouble());
        Assert.That(sample.StandardError / sample.Mean, Is.LessThan((WideDouble)0.05));
    }

    [Test]
    public void One_that_cannot_serve_them_is_refused_by_name([Values("rvr", "zva", "conditional")] string estimator) =>
        Assert.That(
            () => Draw(Bridge.Problem, estimator, 2),
            Throws
                .TypeOf<InputException>()
                .With.Message.StartsWith($"there is no estimator '{estimator}' for directed networks whose nodes fail")
        );

    [Test]
    public void A_function_of_plain_networks_is_never_handed_one() =>
        Assert.That(
            () => Verification.Check(Rare.NetworkEstimator("old", (_, _) => throw new InvalidOperationException()), Bridge),
            Throws
                .TypeOf<InputException>()
                .With.Message.Contains("the estimator old is not for directed networks")
                .And.Message.Contains(nameof(GeneralNetworkProblem))
        );

    [Test]
    public void A_function_of_general_networks_is_handed_plain_ones_too([Values] bool isPlain) =>
        Assert.That(Tilted(heedsNodes: true), Is.SoundOn(isPlain ? Model.Load("bridge") : Bridge));

    [Test]
    public void A_function_that_forgets_the_nodes_is_told_so()
    {
        var result = Verification.Check(Tilted(heedsNodes: false), Model.LoadNetwork("bridge", "eps=1e-3", nodeFails: "1e-6"));
        Assert.That(result.ToString(), Does.Contain("FAIL: bias").And.Contains("nodes that never fail"));
    }

    private static Estimator Tilted(bool heedsNodes) =>
        Rare.GeneralNetworkEstimator("tilted", (network, random) =>
        {
            WideDouble weight = 1;
            bool isConnected = network.IsConnectedBy(
                link => Works(network.Links[link].FailureProbability, random, ref weight),
                node => !heedsNodes || Works(network.NodeFailureProbabilities[node], random, ref weight)
            );
            return isConnected ? 0 : weight;
        });

    private static bool Works(WideDouble q, RandomStream random, ref WideDouble weight)
    {
        var chance = q.IsZero ? 0 : 0.2;
        var fails = random.Bernoulli(chance);
        weight *= fails ? q / chance : (1 - q) / (1 - chance);
        return !fails;
    }
}
