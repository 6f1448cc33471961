using RareVerify.Models;
using RareVerify.Models.Networks;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Networks;

/// <summary>
/// The creation process (Elperin, Gertsbakh and Lomonosov 1991; Murray 2014, 4.2). Every link starts failed and is
/// repaired at rate -ln q. The score is 1 if the terminals are still apart at time 1.
/// </summary>
internal sealed class Creation : IEstimator<NetworkProblem>
{
    public static EstimatorDefinition Definition { get; } =
        EstimatorDefinition.For("creation", "repairs the links at exponential times, until time 1", [], _ => new Creation()) with
        {
            IsCandidate = _ => false,
        };

    public PreparedEstimator Prepare(NetworkProblem problem, Pilot pilot) =>
        new(new(Definition.Name), new Sampler(ContractedNetwork.Of(problem, logFailure => -logFailure)), new IndicatorScheme())
        {
            CostOfWork = 3,
        };

    private sealed class Sampler(ContractedNetwork network) : ISampler
    {
        private readonly Weights _rates = new([.. network.Links.Select(link => link.Chance)]);

        public long Sample(RandomStream random, Span<WideDouble> replications, SampleDetails? details)
        {
            int[] memory = new int[network.Components];
            long work = 0;
            foreach (ref WideDouble replication in replications)
            {
                bool isConnected = network.IsConnected || Connects(random, new(memory), ref work);
                replication = isConnected ? WideDouble.Zero : WideDouble.One;
            }
            return work;
        }

        // A link's clock keeps running after its first repair, which changes nothing, and so the total rate stays fixed.
        private bool Connects(RandomStream random, DisjointSets components, ref long work)
        {
            int groupsLeft = network.TerminalGroups;
            for (double time = random.Exponential() / _rates.Total; time < 1; time += random.Exponential() / _rates.Total)
            {
                work++;
                if (network.Repair(network.Links[random.Choose(_rates)], components, ref groupsLeft))
                    return true;
            }
            return false;
        }
    }
}
