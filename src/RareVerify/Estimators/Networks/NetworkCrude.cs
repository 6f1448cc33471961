using RareVerify.Models;
using RareVerify.Models.Networks;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Networks;

/// <summary>Crude Monte Carlo: samples every link, and scores 1 if the terminals are apart.</summary>
internal sealed class NetworkCrude : IEstimator<NetworkProblem>
{
    /// <summary>Of crude sampling on any model.</summary>
    public const string Summary = "samples the model as it is, for any measure";

    public static EstimatorDefinition Definition { get; } = EstimatorDefinition.For("crude", Summary, [], _ => new NetworkCrude());

    public PreparedEstimator Prepare(NetworkProblem problem, Pilot pilot) =>
        new(new(Definition.Name), new Sampler(ContractedNetwork.Of(problem, Math.Exp)), new IndicatorScheme());

    private sealed class Sampler(ContractedNetwork network) : ConnectionSampler(network)
    {
        protected override bool Connects(RandomStream random, DisjointSets components, ref long work)
        {
            int groupsLeft = Network.TerminalGroups;
            foreach (OpenLink link in Network.Links.AsSpan())
            {
                work++;
                if (!random.Bernoulli(link.Chance) && Network.Repair(link, components, ref groupsLeft))
                    return true;
            }
            return false;
        }
    }
}
