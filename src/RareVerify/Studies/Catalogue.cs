using System.Text.RegularExpressions;
using RareVerify.Formats;
using RareVerify.Formats.Networks;
using RareVerify.Models;
using RareVerify.Models.Elementary;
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
    private const string BusRate = "The buses' failure rate 0.1 eps is reconstructed.";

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
        Chain("three-component", "3 components that are repaired together", "eps=1e-3"),
        Chain("group-repair", "2 classes of components, each repaired whole", "eps=1e-2"),
        Chain("tandem-computer-1", "7 pairs of components and one repairer", "eps=1e-5", BusRate),
        Chain("tandem-computer-2", "the same, with 4 processors and 5 disks a set", "eps=1e-5", BusRate),
        Chain("replicated-database", "4 sites of 9 disks", "eps=1e-2"),
        Chain("disk-clusters", "processors, controllers and 6 clusters of disks", "eps=1e-5"),
        Chain("twenty-types", "20 types of 4 components, down at 7 failed", "eps=1e-3"),
        Chain("three-by-five", "3 types of 5 components, down when a type has lost 4", "eps=1e-2"),
        Chain("mm1", "the M/M/1 queue, down at N customers", "N=10 lambda=0.5 mu=1"),
        Chain("cold-spares", "10 components with 3 cold spares", "eps=1e-2"),
        Chain("atm-multiplexer", "a discrete-time queue fed by 80 sources, down at Q cells", "Q=15"),
        Chain(
            "state-dependent-queue",
            "a queue of 150 places whose arrivals slow as it fills",
            "",
            "The arrival rate 0.8 - 0.003 n is reconstructed."
        ),
        Chain(
            "two-triads",
            "2 triads without repair, and near-coincident failures",
            "eps=0.015",
            "The recovery rate 3.6e6 is reconstructed.",
            missionTime: 1
        ),
        Chain(
            "two-paths",
            "two ways down, whose orders in eps follow m and k",
            "eps=0.1 m=14 k=12",
            "The chain is reconstructed: at m=14, k=12 it has the orders of example 5 in Tuffin et al. (2006)."
        ),
        Elementary("quarter-circle", "the area of a quarter of the unit circle", "", _ => new QuarterCircle()),
        Elementary("exponential-sum", "two exponential times add up to at most L", "rate1=1 rate2=1 L=1", settings => new ExponentialSum(
            settings
        )),
        Elementary("shifted-exponential", "the mean of d plus an exponential time", "lambda=0.1 d=0.1", settings => new ShiftedExponential(
            settings
        )),
        Elementary(
            "busy-period-length",
            "a busy period of the M/M/1 queue lasts at least T",
            "lambda=0.01 mu=1 T=2",
            settings => new BusyPeriodLength(settings)
        ),
        Elementary(
            "busy-period-peak",
            "a busy period of the M/M/1 queue reaches M customers",
            "lambda=0.05 mu=1 M=3",
            settings => new BusyPeriodPeak(settings)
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

    private static CatalogueEntry Chain(
        string name,
        string summary,
        string defaults,
        string? reconstruction = null,
        WideDouble? missionTime = null
    ) =>
        new(
            name,
            summary,
            Defaults(defaults),
            (_, request, settings) => request.Pose(SourceText.FromResource(name + ".prism"), settings, missionTime),
            reconstruction
        );

    private static CatalogueEntry Elementary(string name, string summary, string defaults, Func<Settings, ElementaryProblem> make) =>
        new(name, summary, Defaults(defaults), (_, request, settings) =>
            request.Subject == request.Model
                ? make(settings)
                : throw new InputException($"{name} has one measure, and takes no option but --set")
        );

    private static Dictionary<string, string> Defaults(string assignments) =>
        ModelRequest.ParseSettings(assignments.Split(' ', StringSplitOptions.RemoveEmptyEntries));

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
                ? request.Pose(network, terminals, settings)
                : throw new InputException($"{request.Model} has no links");
        });

    [GeneratedRegex("[A-Z]")]
    private static partial Regex SizeLetter();
}
