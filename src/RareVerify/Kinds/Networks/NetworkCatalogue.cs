using RareVerify.Formats;
using RareVerify.Formats.Networks;
using RareVerify.Models;
using RareVerify.Models.Networks;
using RareVerify.Numerics;

namespace RareVerify.Kinds.Networks;

/// <summary>The networks of the papers.</summary>
internal static class NetworkCatalogue
{
    private const int MaxLinks = 1_000_000;

    public static IReadOnlyList<CatalogueEntry> Entries { get; } =
    [
        FromFile("bridge", "4 nodes and 5 links; terminals s and t", ["s", "t"]),
        FromFile("dodecahedron", "20 nodes and 30 links; antipodal terminals 0 and 5", ["0", "5"]),
        FromFile("dodecahedron-backbone", "all-terminal; eps on a spanning tree and 0.01 on the other links", [TerminalNames.All]) with
        {
            Reconstruction = "The spanning tree is reconstructed: it gives both exact values that Murray (2014) prints.",
        },
        Entry(
            "grid-RxC",
            "R by C nodes named r_c from 0_0; terminals the four corners",
            sizes => 2.0 * sizes[0] * sizes[1],
            sizes => (RegularNetworks.Grid(sizes[0], sizes[1]), RegularNetworks.GridCorners(sizes[0], sizes[1]))
        ),
        Entry(
            "complete-N",
            "N nodes from 0, each linked to every other; all-terminal",
            sizes => sizes[0] * (sizes[0] - 1.0) / 2,
            sizes => (RegularNetworks.Complete(sizes[0]), [TerminalNames.All])
        ),
    ];

    private static CatalogueEntry FromFile(string name, string summary, string[] terminals) =>
        Entry(name, summary, _ => 0, _ => (ReadEmbedded(name), terminals));

    // The user cannot see the embedded file, so no error points into it.
    private static Network ReadEmbedded(string name)
    {
        Network network = EdgeListReader.Read(SourceText.FromResource(name + ".csv"));
        return network with { Edges = [.. network.Edges.Select(edge => edge with { Location = null })] };
    }

    private static CatalogueEntry Entry(
        string name,
        string summary,
        Func<int[], double> countLinks,
        Func<int[], (Network Network, string[] Terminals)> make
    )
    {
        NetworkProblem Build(int[] sizes, ModelRequest request, Settings settings)
        {
            if (countLinks(sizes) > MaxLinks)
            {
                throw new LimitException(
                    $"{request.Model} has more than {Figure.Count(MaxLinks)} links, the limit for a catalogue network"
                );
            }

            (Network network, string[] terminals) = make(sizes);
            return network.Edges.Count > 0
                ? NetworkKind.Pose(network, terminals, request, settings)
                : throw new InputException($"{request.Model} has no links");
        }

        return new(name, summary, "eps=1e-3", Build);
    }
}
