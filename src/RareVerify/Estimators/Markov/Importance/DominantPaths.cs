using RareVerify.Estimators.Markov.Paths;
using RareVerify.Models.Markov;
using RareVerify.Models.Markov.Limit;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Markov.Importance;

/// <summary>From each state, the total probability of the paths down that have the lowest order, cycles of order zero included.</summary>
internal static class DominantPaths
{
    private const double SweepWork = 2e8;

    public static WideDouble[] Sums(BackwardSearch search, RunControl control)
    {
        RateMatrix rates = search.Chain.Rates;
        double[][] orders = OrdersInEps(search, control)
            ?? [.. Enumerable.Range(0, rates.Count).Select(state => OrdersInFailures(search, state))];
        (double[] lowest, List<int> nearestFirst) = search.ToDown((state, jump) => orders[state][jump]);
        WideDouble[] sums = search.Chain.DownIndicator();
        // One sweep gives every state that can fail a positive sum, which is all that unbiasedness needs. More add the cycles.
        for (double work = 0, change = 1; change > 1e-12 && work < SweepWork; work += rates.Entries + 1000)
        {
            control.Cancellation.ThrowIfCancellationRequested();
            change = 0;
            foreach (int state in nearestFirst.Where(state => !search.Chain.IsDown(state)))
            {
                WideDouble sum = 0;
                for (int jump = 0; jump < orders[state].Length; jump++)
                {
                    if (
                        rates.Targets(state)[jump] is int target
                        && target != search.Chain.Closed
                        && orders[state][jump] + lowest[target] == lowest[state]
                    )
                    {
                        sum += search.Probability(state, jump) * sums[target];
                    }
                }
                (change, sums[state]) = (Math.Max(change, ((sum - sums[state]) / sum).ToDouble()), sum);
            }
        }
        return sums;
    }

    // Without eps, a failure has order 1 wherever a repair competes with it.
    private static double[] OrdersInFailures(BackwardSearch search, int state)
    {
        bool[] failures = [.. Enumerable.Range(0, search.Chain.Rates.Targets(state).Length).Select(jump => search.IsFailure(state, jump))];
        return [.. failures.Select(isFailure => isFailure && failures.Contains(false) ? 1.0 : 0)];
    }

    // In whole units, which add up exactly. Null if the rates are no series in eps.
    private static double[][]? OrdersInEps(BackwardSearch search, RunControl control)
    {
        try
        {
            if (search.Chain.Problem.Insight?.Expansions("eps")(Series.MostTerms) is not IExpansion expansion)
                return null;

            double[][] orders = new double[search.Chain.Count][];
            for (int state = 0; state < orders.Length; state++)
            {
                control.Cancellation.ThrowIfCancellationRequested();
                long[] own =
                [
                    .. expansion.RatesFrom(search.Chain, state).Select(rate => rate.Sign > 0 ? rate.Order : throw new TooFewTerms()),
                ];
                long lowest = own.DefaultIfEmpty().Min();
                orders[state] = [.. own.Select(order => (double)(order - lowest))];
            }

            return orders;
        }
        catch (RefusalException)
        {
            return null;
        }
    }
}
