using FsCheck;
using FsCheck.Fluent;
using RareVerify.Models.Networks;
using RareVerify.Numerics;

namespace RareVerify.Tests.Models;

/// <summary>Multigraphs with parallel links, self-loops, isolated nodes, certain links, and any set of terminals.</summary>
internal static class RandomNetworks
{
    private static readonly string[] AnyProbabilities = ["0", "1", "0.5", "0.1", "0.3", "0.9", "0.999999", "1e-3", "1e-9", "1e-200"];
    private static readonly string[] MildProbabilities = ["0", "1", "0.5", "0.1", "0.3", "0.9", "0.05", "0.2"];

    public static Arbitrary<NetworkProblem> Any => Of(AnyProbabilities);

    /// <summary>Crude sampling has hits on these.</summary>
    public static Arbitrary<NetworkProblem> Mild => Of(MildProbabilities);

    private static Arbitrary<NetworkProblem> Of(string[] probabilities) =>
        Arb.From(
            from nodes in Gen.Choose(2, 8)
            let node = Gen.Choose(0, nodes - 1)
            let link = from ends in node.Two()
                       from q in Gen.Elements(probabilities)
                       select new Link(ends.Item1, ends.Item2, WideDouble.Parse(q))
            from count in Gen.Choose(nodes, Math.Min(14, 3 * nodes))
            from links in link.ArrayOf(count)
            from order in Gen.Shuffle(Enumerable.Range(0, nodes))
            from terminals in Gen.OneOf(Gen.Constant(2), Gen.Constant(nodes), Gen.Choose(2, nodes))
            select new NetworkProblem(nodes, links, order.Take(terminals)),
            network =>
                network.Links.Select(
                    (_, dropped) =>
                        new NetworkProblem(network.NodeCount, [.. network.Links.Where((_, index) => index != dropped)], network.Terminals)
                )
        );
}
