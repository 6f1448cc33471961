using System.Text.RegularExpressions;
using RareVerify.Formats;
using RareVerify.Formats.Networks;
using RareVerify.Models;
using RareVerify.Models.Networks;
using RareVerify.Numerics;

namespace RareVerify.Studies;

/// <summary>A built-in model, or a family of them.</summary>
/// <param name="Name">Capital letters in it stand for sizes, as in grid-RxC.</param>
/// <param name="Summary">What it is, in a phrase.</param>
/// <param name="Defaults">The constants that make its bare name run.</param>
/// <param name="Build">Makes the problem from the sizes in the name.</param>
/// <param name="Reconstruction">What its source leaves out, and we had to work out.</param>
internal sealed record CatalogueEntry(
    string Name,
    string Summary,
    IReadOnlyDictionary<string, string> Defaults,
    Func<int[], ModelRequest, Settings, Problem> Build,
    string? Reconstruction = null
);

/// <summary>The models of the papers, by name.</summary>
internal static partial class Catalogue
{
    private const int MaxLinks = 1_000_000;

    public static IReadOnlyList<CatalogueEntry> Entries { get; } =
    [
        NetworkFile("bridge", "4 nodes and 5 links; terminals s and t", ["s", "t"]),
        NetworkFile("dodecahedron", "20 nodes and 30 links; antipodal terminals 0 and 5", ["0", "5"]),
        NetworkFile("dodecahedron-backbone", "all-terminal; eps on a spanning tree and 0.01 on the other links", [TerminalNames.All]) with
        {
            Reconstruction = "The spanning tree is reconstructed: it gives both exact values that Murray (2014) prints.",
        },
        Network(
            "grid-RxC",
            "R by C nodes named r_c from 0_0; terminals the four corners",
            sizes => 2.0 * sizes[0] * sizes[1],
            sizes => (RegularNetworks.Grid(sizes[0], sizes[1]), RegularNetworks.GridCorners(sizes[0], sizes[1]))
        ),
        Network(
            "complete-N",
            "N nodes from 0, each linked to every other; all-terminal",
            sizes => sizes[0] * (sizes[0] - 1.0) / 2,
            sizes => (RegularNetworks.Complete(sizes[0]), [TerminalNames.All])
        ),
    ];

    /// <summary>The entry of this name, with the sizes in the name; null if there is none.</summary>
    public static (CatalogueEntry Entry, int[] Sizes)? Find(string name)
    {
        foreach (CatalogueEntry entry in Entries)
        {
            if (Regex.Match(name, $"^{SizeLetter().Replace(entry.Name, "([0-9]+)")}$") is { Success: true } match)
            {
                return (
                    entry,
                    [.. match.Groups.Values.Skip(1).Select(size => (int)NumberText.Whole($"a size in {name}", size.Value, 1, MaxLinks))]
                );
            }
        }
        return null;
    }

    private static CatalogueEntry NetworkFile(string name, string summary, string[] terminals) =>
        Network(
            name,
            summary,
            _ => 0,
            _ =>
            {
                // The user cannot see the embedded file, so no error points into it.
                Network network = EdgeListReader.Read(SourceText.FromResource(name + ".csv"));
                return (network with { Edges = [.. network.Edges.Select(edge => edge with { Location = null })] }, terminals);
            }
        );

    private static CatalogueEntry Network(
        string name,
        string summary,
        Func<int[], double> links,
        Func<int[], (Network Network, string[] Terminals)> make
    ) => new(name, summary, new Dictionary<string, string> { ["eps"] = "1e-3" }, (sizes, request, settings) =>
        {
            if (links(sizes) > MaxLinks)
            {
                throw new LimitException(
                    $"{request.Model} has more than {Figure.Count(MaxLinks)} links, the limit for a catalogue network"
                );
            }

            (Network network, string[] terminals) = make(sizes);
            return network.Edges.Count > 0
                ? network.ToProblem(request.Terminals ?? terminals, settings)
                : throw new InputException($"{request.Model} has no links");
        });

    [GeneratedRegex("[A-Z]")]
    private static partial Regex SizeLetter();
}
