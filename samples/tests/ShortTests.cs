using NUnit.Framework;
using RareVerify;
using RareVerify.NUnit;

namespace MyEstimators.Tests;

public class ShortTests
{
    [Test]
    public void Tilted_links_are_unbiased()
    {
        var tilted = Rare.NetworkEstimator("tilted", (network, random) =>
        {
            double weight = 1;
            bool isConnected = network.IsConnectedBy(link =>
            {
                double q = network.Links[link].FailureProbability.ToDouble();
                bool fails = random.Bernoulli(0.4);
                weight *= fails ? q / 0.4 : (1 - q) / 0.6;
                return !fails;
            });
            return isConnected ? 0 : weight;
        });
        Assert.That(tilted, Is.UnbiasedOn(Rare.Model("bridge", set: "eps=1e-6")).Within(0.05));
    }
}
