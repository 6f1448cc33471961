using RareVerify.Models.Networks;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Networks.Rivals;

/// <summary>
/// The destruction process (Elperin, Gertsbakh and Lomonosov 1991). Every link starts working, and fails at the rate -ln(1 - q). The order of
/// failures is sampled, and the score is the chance that those up to the one that parts the terminals all come by time 1.
/// </summary>
internal static class Destruction
{
    public static ISampler Sampler(GeneralNetworkProblem problem)
    {
        RepairableNetwork network = RepairableNetwork.Of(problem);
        double[] rates = [.. network.Rates.Select(rate => NearZero.MinusLog1M(WideDouble.Exp(-rate)).ToDouble())];
        if (!Array.TrueForAll(rates, rate => rate is > 1e-300 and < 700))
            throw new LimitException("destruction needs every failure probability to be 0, 1, or from 1e-300 to just below 1");
        Replicator NewReplicator()
        {
            RepairProcess process = network.NewProcess();
            return Replicator.Costing(rates.Length, random => Replicate(process, rates, random));
        }

        return new NetworkSampler(NewReplicator) { Slowdown = NetworkSampler.SlowdownOfWalk(network) };
    }

    private static WideDouble Replicate(RepairProcess process, double[] failureRates, RandomStream random)
    {
        if (process.Restart())
            return 0;
        int[] order = [.. Enumerable.Range(0, failureRates.Length)];
        double[] rates = [.. failureRates];
        for (int failed = 0; failed < order.Length - 1; failed++)
        {
            int next = failed + random.Choose(rates.AsSpan(failed));
            (order[failed], order[next]) = (order[next], order[failed]);
            (rates[failed], rates[next]) = (rates[next], rates[failed]);
        }

        // From here on a rate is the total just before that failure.
        for (int place = rates.Length - 2; place >= 0; place--)
            rates[place] += rates[place + 1];

        // Read backwards the failures are repairs, and the one that connects the terminals is the one that parted them.
        for (int place = order.Length - 1; place >= 0; place--)
        {
            if (process.Repair(order[place]))
                return Hypoexponential.Below(rates.AsSpan(0, place + 1));
        }

        return 1;
    }
}
