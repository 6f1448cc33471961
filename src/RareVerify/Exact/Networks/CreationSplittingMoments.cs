using RareVerify.Models.Networks;
using RareVerify.Numerics;

namespace RareVerify.Exact.Networks;

/// <summary>
/// The exact moments of fixed splitting on the creation process. It works back from time 1 over every set of repaired
/// links, so it holds although a threshold has many entry states, where the formula of Murray (2014, 3.3) does not.
/// </summary>
internal static class CreationSplittingMoments
{
    private const int MaxLinks = 16;
    private const double MaxSteps = 1e8;

    /// <returns>Null if the network is too large, or if the variance is too small beside the mean to keep its digits.</returns>
    public static Moments? Of(NetworkProblem network, CreationSplittingScheme scheme)
    {
        int links = network.Links.Count;
        if (links > MaxLinks || (double)scheme.Levels * links * (1 << links) > MaxSteps)
            return null;
        // raw[k][s] is E[Z^(k+1)], where Z is the weight that reaches time 1 from one trajectory with the links s repaired.
        WideDouble[] apart =
        [
            .. Enumerable
                .Range(0, 1 << links)
                .Select(repaired => network.IsConnectedBy(link => (repaired & (1 << link)) != 0) ? 0 : WideDouble.One),
        ];
        WideDouble[][] raw =
        [
            [.. apart],
            [.. apart],
            [.. apart],
            [.. apart],
        ];
        for (int level = scheme.Levels - 1; level >= 0; level--)
        {
            foreach (WideDouble[] moment in raw)
                AverageOverRepairs(moment, network, 1.0 / scheme.Levels);
            if (level > 0)
                Split(raw, scheme.Factors[level - 1]);
        }
        Moments root = Moments.FromRaw(raw[0][0], raw[1][0], raw[2][0], raw[3][0]);
        return root.Variance >= 1e-3 * raw[1][0] ? root.OfAverage(scheme.Roots) : null;
    }

    private static void AverageOverRepairs(WideDouble[] values, NetworkProblem network, double duration)
    {
        foreach ((int index, Link link) in network.Links.Index())
        {
            double exponent = duration * link.FailureProbability.Log();
            WideDouble staysFailed = WideDouble.Exp(exponent),
                isRepaired = -NearZero.ExpM1(exponent);
            for (int repaired = 0; repaired < values.Length; repaired++)
            {
                if ((repaired & (1 << index)) == 0)
                    values[repaired] = (staysFailed * values[repaired]) + (isRepaired * values[repaired | (1 << index)]);
            }
        }
    }

    // The raw moments of (Z1 + ... + ZN) / factor, from the factorial moments E[N (N-1) ... (N-k+1)] of the number of copies.
    private static void Split(WideDouble[][] raw, double factor)
    {
        double fewer = Math.Floor(factor),
            extra = factor - fewer;
        double Falling(double copies, int terms) => Enumerable.Range(0, terms).Aggregate(1.0, (product, term) => product * (copies - term));
        double Tuples(int size) => ((1 - extra) * Falling(fewer, size)) + (extra * Falling(fewer + 1, size));
        (double pairs, double triples, double quadruples) = (Tuples(2), Tuples(3), Tuples(4));
        for (int state = 0; state < raw[0].Length; state++)
        {
            (WideDouble first, WideDouble second, WideDouble third, WideDouble fourth) = (
                raw[0][state],
                raw[1][state],
                raw[2][state],
                raw[3][state]
            );
            raw[1][state] = ((factor * second) + (pairs * first * first)) / Math.Pow(factor, 2);
            raw[2][state] = ((factor * third) + (3 * pairs * first * second) + (triples * first.Pow(3))) / Math.Pow(factor, 3);
            raw[3][state] =
                (
                    (factor * fourth)
                    + (pairs * ((4 * first * third) + (3 * second * second)))
                    + (6 * triples * first * first * second)
                    + (quadruples * first.Pow(4))
                ) / Math.Pow(factor, 4);
        }
    }
}
