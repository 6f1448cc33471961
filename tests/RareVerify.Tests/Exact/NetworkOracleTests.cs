using FsCheck;
using FsCheck.Fluent;
using RareVerify.Models.Networks;
using RareVerify.Numerics;
using RareVerify.Sampling;
using RareVerify.Tests.Models;

namespace RareVerify.Tests.Exact;

public class NetworkOracleTests
{
    [ForAll(Replay = "5,3", MaxTest = 1500, QuietOnSuccess = true)]
    public Property The_sweep_cuts_and_enumeration_agree_on_random_multigraphs() =>
        Prop.ForAll(RandomModels.Networks("0", "1", "0.5", "0.1", "0.3", "0.9", "0.999999", "1e-3", "1e-9", "1e-200"), model =>
        {
            var network = model.Problem;
            var listed = network.Solve("enumeration");
            return RelativeError(network.Solve("frontier"), listed) < 1e-13 && RelativeError(network.Solve("cuts"), listed) < 1e-10;
        });

    [ForAll(Replay = "6,3", MaxTest = 150, QuietOnSuccess = true)]
    public Property Colbourn_agrees_with_the_others_on_complete_networks() =>
        Prop.ForAll(
            Arb.From(
                from nodes in Gen.Choose(2, 9)
                from terminals in Gen.Choose(2, nodes)
                from eps in Gen.Elements("0", "1", "1e-300", "1e-4", "0.3", "0.9", "0.9999999")
                select Problems.Named($"complete-{nodes}", eps, [.. Enumerable.Range(0, terminals).Select(node => $"{node}")])
            ),
            problem =>
                (((NetworkProblem)problem).NodeCount > 5 ? ["frontier"] : new[] { "frontier", "cuts", "enumeration" }).All(method =>
                    RelativeError(problem.Solve("colbourn"), problem.Solve(method)) < 1e-11
                )
        );

    // Too large to enumerate, and wide enough to use most slots: Q = q Q(link failed) + (1 - q) Q(link working).
    [ForAll(Replay = "7,3", MaxTest = 40, QuietOnSuccess = true)]
    public bool The_sweep_obeys_the_factoring_theorem_on_larger_networks(DoNotSize<ulong> seed)
    {
        var random = StreamKey.FromSeed(seed.Item).Stream();
        Link[] links = [.. Enumerable.Range(0, 60).Select(index => new Link(index % 24, random.Below(24), Math.Pow(random.Uniform(), 4)))];
        int[] terminals = [0, 1, .. Enumerable.Range(2, 22).Where(_ => random.Bernoulli(0.3))];
        WideDouble With(WideDouble q) =>
            new NetworkProblem(24, [links[0] with { FailureProbability = q }, .. links[1..]], terminals).Solve();
        return RelativeError(With(0.3), (0.3 * With(1)) + (0.7 * With(0))) < 1e-12;
    }

    [Test]
    public void Colbourn_stays_right_where_one_minus_Q_would_cancel()
    {
        // With q = 0.999 two given nodes of 50 are joined almost only by their own link or by a path of two or three.
        const double r = 0.001;
        var joined = 1 - Problems.Named("complete-50", "0.999", "0", "1").Solve();
        AssertClose(joined, r + (48 * r * r) + (48 * 47 * r * r * r), 2e-4);
        AssertClose(Problems.Named("complete-50", "0.999").Solve(), 1, 1e-12);
    }

    [Test]
    public void A_long_ladder_neither_underflows_nor_drifts()
    {
        // At this eps only the cuts of two links count: one between each pair of neighbouring rungs, and the terminals' own.
        AssertClose(Problems.Named("grid-2x3000", "1e-400", "0_0", "1_2999").Solve(), "3001e-800", 1e-11);
    }

    [Test]
    public void Terminals_that_no_path_joins_give_one([Values("frontier", "cuts", "enumeration")] string method) =>
        Assert.That(
            new NetworkProblem(5, [new(0, 1, 0.1), new(1, 2, 1), new(2, 3, 1e-9)], [0, 3]).Solve(method),
            Is.EqualTo(WideDouble.One)
        );

    [TestCase("grid-30x30", null, 1_000_000, "more than 16 nodes on its frontier; use 'rareverify estimate'")]
    [TestCase("grid-9x9", null, 1000, "more than 1,000 states at once")]
    [TestCase("dodecahedron", "enumeration", 1000, "at most 24 links")]
    [TestCase("dodecahedron", "cuts", 1000, "at most 16 nodes")]
    public void A_network_past_a_limit_is_refused(string model, string method, int states, string message) =>
        Assert.That(
            () => Problems.Named(model, "0.1").Reference(new(method, states)).Exact,
            Throws.TypeOf<LimitException>().With.Message.Contains(message)
        );
}
