using RareVerify.Models.Networks;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Networks;

/// <summary>
/// Our versions of permutation Monte Carlo and the merge process (Elperin, Gertsbakh and Lomonosov 1991). Both sample the order in which
/// the creation process repairs links until the terminals meet, and score the chance that so many repairs take longer than time 1.
/// </summary>
/// <param name="merges">Whether a link that would close a cycle drops out at once, which lowers the variance.</param>
internal sealed class RepairOrder(bool merges) : IEstimator<NetworkProblem>
{
    public static IReadOnlyList<EstimatorDefinition> Definitions { get; } =
    [
        EstimatorDefinition.For("merge", "permutation, without the links that would close a cycle", [], _ => new RepairOrder(
            merges: true
        )) with
        {
            // A replication's time grows with the links times the nodes, and on a large network is far beyond a pilot run's.
            IsCandidate = problem => problem is NetworkProblem { NodeCount: <= 300 },
        },
        EstimatorDefinition.For("permutation", "samples the order of repairs, and computes the rest", [], _ => new RepairOrder(
            merges: false
        )) with
        {
            IsCandidate = _ => false,
        },
    ];

    public PreparedEstimator Prepare(NetworkProblem problem, Pilot pilot) =>
        new(
            new(merges ? "merge" : "permutation"),
            new Sampler(ContractedNetwork.Of(problem, logFailure => -logFailure), merges),
            new RepairOrderScheme(merges)
        )
        {
            CostOfWork = 3,
        };

    private sealed class Sampler(ContractedNetwork network, bool merges) : ISampler
    {
        // Each repair goes through the links that are left.
        public double Slowdown => 5 + (network.Links.Length / 6.0);

        public long Sample(RandomStream random, Span<WideDouble> replications, SampleDetails? details)
        {
            OpenLink[] links = new OpenLink[network.Links.Length];
            double[] rates = new double[network.Links.Length];
            double[] totalRates = new double[network.Links.Length];
            int[] memory = new int[network.Components];
            long work = 0;
            foreach (ref WideDouble replication in replications)
            {
                network.Links.CopyTo(links);
                (int repairs, bool connects) = Repair(random, links, rates, totalRates, new(memory));
                replication = connects ? Hypoexponential.Survival(totalRates.AsSpan(0, repairs)) : 1;
                work += repairs;
            }

            return work;
        }

        // Writes the total rate before each repair.
        private (int Repairs, bool Connects) Repair(
            RandomStream random,
            Span<OpenLink> failed,
            Span<double> rates,
            Span<double> totalRates,
            DisjointSets components
        )
        {
            int groupsLeft = network.TerminalGroups;
            int lastRepaired = -1;
            for (int repairs = 0; ; repairs++)
            {
                if (groupsLeft <= 1)
                    return (repairs, groupsLeft == 1);

                // The links that can still be repaired move to the front.
                int kept = 0;
                double totalRate = 0;
                for (int index = 0; index < failed.Length; index++)
                {
                    OpenLink link = failed[index];
                    if (index == lastRepaired || (merges && components.Find(link.From) == components.Find(link.To)))
                        continue;
                    failed[kept] = link;
                    rates[kept] = link.Chance;
                    totalRate += link.Chance;
                    kept++;
                }

                if (kept == 0)
                    return (repairs, false);
                failed = failed[..kept];

                // The hypoexponential law needs rates that never rise, even by rounding.
                totalRates[repairs] = repairs == 0 ? totalRate : Math.Min(totalRate, totalRates[repairs - 1]);
                lastRepaired = random.Choose(rates[..kept]);
                network.Repair(failed[lastRepaired], components, ref groupsLeft);
            }
        }
    }
}
