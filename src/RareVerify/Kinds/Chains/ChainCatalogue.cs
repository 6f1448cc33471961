using RareVerify.Formats;
using RareVerify.Numerics;

namespace RareVerify.Kinds.Chains;

/// <summary>The Markov models of the papers. Each is an embedded PRISM file of its name.</summary>
internal static class ChainCatalogue
{
    private const string BusRate = "The buses' failure rate 0.1 eps is reconstructed.";

    public static IReadOnlyList<CatalogueEntry> Entries { get; } =
    [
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
    ];

    private static CatalogueEntry Chain(
        string name,
        string summary,
        string defaults,
        string? reconstruction = null,
        WideDouble? missionTime = null
    ) =>
        new(name, summary, defaults, (_, request, settings) =>
            ChainKind.ReadPrism(SourceText.FromResource(name + ".prism"), request, settings, missionTime)
        )
        {
            Reconstruction = reconstruction,
        };
}
