using RareVerify.Models.Markov.Limit;
using RareVerify.Numerics;

namespace RareVerify.Estimators.Markov.Importance;

/// <summary>The two approximations of <see cref="ZeroVarianceApproximation"/> as series in eps.</summary>
internal static class LimitPaths
{
    /// <summary>What <see cref="DominantPaths"/> sums.</summary>
    public static Series[] LowestOrder(SeriesChain chain)
    {
        long[] lowest = Lowest(chain);
        SeriesSystem system = chain.Reaching(
            (state, jump) => chain.Probabilities[state][jump].Order + lowest[chain.Target(state, jump)] == lowest[state]
        );
        return system is { Trap: null, Divergent: null } && chain.Rarity == "eps"
            ? system.Solve(chain.Terms)
            : throw new LimitException("zva takes its orders in eps, and sums only cycles that are soon left");
    }

    /// <summary>The probability of the likeliest path down from each state.</summary>
    public static Series[] Likeliest(SeriesChain chain)
    {
        long[] lowest = Lowest(chain);
        Series[] values = [.. chain.States.Select(state => chain.Listed.IsDown(state) ? 1 : default(Series))];
        for (bool hasRisen = true; hasRisen;)
        {
            chain.Control.Cancellation.ThrowIfCancellationRequested();
            hasRisen = false;
            foreach (int state in chain.States.Reverse())
            {
                foreach (int jump in chain.JumpsOf(state))
                {
                    if (
                        chain.Target(state, jump) is not (int target and >= 0)
                        || chain.Probabilities[state][jump].Order + lowest[target] != lowest[state]
                    )
                    {
                        continue;
                    }

                    Series through = chain.Probabilities[state][jump] * values[target];
                    hasRisen |= through - values[state] is { IsKnown: true, Sign: > 0 };
                    values[state] = Series.Max(values[state], through);
                }
            }
        }

        return values;
    }

    private static long[] Lowest(SeriesChain chain) =>
        new Potentials(
            [
                .. chain.States.Select(state =>
                    chain
                        .JumpsOf(state)
                        .Select(jump => (Target: chain.Target(state, jump), chain.Probabilities[state][jump].Order))
                        .Where(arc => arc.Target >= 0)
                        .ToArray()
                ),
            ],
            [.. chain.States.Select(state => chain.Listed.IsDown(state) ? 0 : Series.Never)]
        ).Orders;
}
