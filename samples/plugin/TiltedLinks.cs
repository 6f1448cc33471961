using RareVerify.Estimators;
using RareVerify.Models.Networks;
using RareVerify.Numerics;

namespace MyEstimators;

/// <summary>Importance sampling for networks: every link fails with one raised probability.</summary>
public static class TiltedLinks
{
    /// <summary>The tutorial's first attempt. Its likelihood ratio forgets the links that work.</summary>
    public static Estimator Draft { get; } = Estimator.Of<NetworkProblem>("draft", (network, random) =>
        {
            WideDouble weight = 1;
            bool isConnected = network.IsConnectedBy(link =>
            {
                bool fails = random.Bernoulli(0.3);
                if (fails)
                    weight *= network.Links[link].FailureProbability / 0.3;
                return !fails;
            });
            return isConnected ? 0 : weight;
        });

    /// <summary>The same, mended, and with the probability as an option: <c>tilted:chance=0.4</c>.</summary>
    public static Estimator Tilted { get; } = Estimator.Prepared<NetworkProblem>("tilted", (network, preparation) =>
        {
            double chance = preparation.Option("chance", 0.3);
            return random =>
            {
                WideDouble weight = 1;
                bool isConnected = network.IsConnectedBy(link =>
                {
                    WideDouble q = network.Links[link].FailureProbability;
                    bool fails = random.Bernoulli(chance);
                    weight *= fails ? q / chance : (1 - q) / (1 - chance);
                    return !fails;
                });
                return isConnected ? 0 : weight;
            };
        });
}
