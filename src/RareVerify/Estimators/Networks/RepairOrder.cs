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

        public long Sample(RandomStream random, Span<WideDouble> replications, Profile? profile)
        {
            (OpenLink[] links, double[] rates, double[] totals, int[] memory) = (
                new OpenLink[network.Links.Length],
                new double[network.Links.Length],
                new double[network.Links.Length],
                new int[network.Components]
            );
            long work = 0;
            foreach (ref WideDouble replication in replications)
            {
                network.Links.CopyTo(links);
                (int repairs, bool connects) = Repair(random, links, rates, totals, new(memory));
                (replication, work) = (connects ? Hypoexponential.Survival(totals.AsSpan(0, repairs)) : 1, work + repairs);
            }

            return work;
        }

        // Writes the total rate before each repair.
        private (int Repairs, bool Connects) Repair(
            RandomStream random,
            Span<OpenLink> left,
            Span<double> rates,
            Span<double> totals,
            DisjointSets components
        )
        {
            for (int repairs = 0, groups = network.TerminalGroups, chosen = -1; ;)
            {
                (int kept, double total) = (0, 0);
                for (int index = 0; index < left.Length && groups > 1; index++)
                {
                    if (index != chosen && !(merges && components.Find(left[index].From) == components.Find(left[index].To)))
                        (left[kept], rates[kept++], total) = (left[index], left[index].Chance, total + left[index].Chance);
                }

                if (kept == 0)
                    return (repairs, groups == 1);
                left = left[..kept];
                (totals[repairs], chosen) = (repairs == 0 ? total : Math.Min(total, totals[repairs - 1]), random.Choose(rates[..kept]));
                repairs++;
                network.Repair(left[chosen], components, ref groups);
            }
        }
    }
}
