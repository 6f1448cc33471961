using RareVerify.Models.Markov;
using RareVerify.Numerics;

namespace RareVerify.Exact.Markov.EstimatorMoments;

/// <summary>
/// Fixed effort is a product of independent binomial shares (Murray 2014, 3.8), but only where each cut has one entry
/// state and no path goes down before the last.
/// </summary>
internal static class FixedEffortMoments
{
    /// <returns>Null where that does not hold.</returns>
    public static ScoreMoments? Of(FixedEffortScheme scheme, ListedChain chain, IReadOnlyList<WideDouble> values)
    {
        (Moments product, int entry) = (new(1, 0, 0, 0), 0);
        foreach ((StatePredicate cut, int effort) in scheme.Cuts.Zip(scheme.Efforts))
        {
            if (Entries(chain, entry, cut) is not [int next] || chain.IsDown(next) || values[next].IsZero)
                return null;
            // Every path down passes the one entry state.
            (product, entry) = (Times(product, Share(values[entry] / values[next], effort)), next);
        }
        return new(Times(product, Share(values[entry], scheme.Efforts[^1])));
    }

    private static Moments Share(WideDouble probability, int effort) =>
        Moments.OfIndicator(probability > 1 - 1e-14 ? 1 : probability).OfAverage(effort);

    // The states of the cut, and the down states, that a path from a state can meet first.
    private static List<int> Entries(ListedChain chain, int start, StatePredicate cut)
    {
        (List<int> entries, HashSet<int> seen, Stack<int> waiting) = ([], chain.Problem.EndsOnReturn ? [0, start] : [start], new([start]));
        while (waiting.TryPop(out int state) && entries.Count < 2)
        {
            if (chain.IsDown(state) || cut(chain.States.Values(state)))
            {
                entries.Add(state);
                continue;
            }
            foreach (int target in chain.Rates.Targets(state))
            {
                if (seen.Add(target))
                    waiting.Push(target);
            }
        }
        return entries;
    }

    // With X = x + A and Z = z + B independent, XZ - xz = z A + B X. Its powers need only central moments, and do not cancel.
    private static Moments Times(Moments first, Moments second)
    {
        WideDouble[] a = [1, 0, first.Variance, first.Third, first.Fourth],
            b = [1, 0, second.Variance, second.Third, second.Fourth];
        static double Choose(int n, int k) => MathNet.Numerics.SpecialFunctions.Binomial(n, k);
        WideDouble Central(int power) =>
            WideDouble.Sum(
                from i in Enumerable.Range(0, power + 1)
                from j in Enumerable.Range(0, i + 1)
                select Choose(power, i) * Choose(i, j) * second.Mean.Pow(power - i) * b[i] * first.Mean.Pow(i - j) * a[power - i + j]
            );
        return new(first.Mean * second.Mean, Central(2), Central(3), Central(4));
    }
}
