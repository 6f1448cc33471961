using RareVerify.Exact.Markov.Linear;
using RareVerify.Models.Markov;
using RareVerify.Numerics;

namespace RareVerify.Exact.Markov.EstimatorMoments;

/// <summary>
/// The central moments of a path's score from each state, and its expected transitions. The score from x is L Y(y) after
/// a jump to y with ratio L, so its deviation is L D(y) + d, with the step d = L mean(y) - mean(x). Powers of that give
/// one linear system for each moment. Working with steps, and not with raw moments, keeps a tiny variance from cancelling.
/// </summary>
internal sealed class PathMoments(ListedChain chain, IReadOnlyList<WideDouble> means, SolverChoice choice)
{
    // A step this small beside the mean is rounding, and a variance of zero should come out as zero.
    private const double Rounding = 4e-15;

    /// <summary>The score of a path that ends where it is: the state's mean, for no work.</summary>
    public ScoreMoments[] Ended() => [.. means.Select(mean => new ScoreMoments(new(mean, 0, 0, 0), 0))];

    /// <summary>Replaces the moments of the states in which the path goes on, by those of following it until it stops.</summary>
    /// <param name="moments">For each state; those in which the path stops are given.</param>
    /// <param name="stops">Where it stops, besides where its score is certain.</param>
    /// <param name="drawn">For each state, the probabilities that its jumps are drawn with; null for the chain's own.</param>
    public ScoreMoments[] Follow(ScoreMoments[] moments, Func<int, bool> stops, WideDouble[][]? drawn = null)
    {
        int[] states = [.. Enumerable.Range(0, chain.Count).Where(state => !chain.IsDown(state) && !means[state].IsZero && !stops(state))];
        Systems systems = new(chain, states, drawn, choice);
        foreach (int state in states)
            moments[state] = new(new(means[state], 0, 0, 0), 0);

        // The unknowns are still zero in these sums, so each is just the right-hand side of its system.
        WideDouble[] Sums(Func<WideDouble, WideDouble, ScoreMoments, WideDouble> term) =>
            [.. states.Select(state => Expectation(state, drawn?[state], moments, term))];
        void Set(WideDouble[] values, Func<ScoreMoments, WideDouble, ScoreMoments> change)
        {
            foreach ((int index, int state) in states.Index())
                moments[state] = change(moments[state], values[index]);
        }

        Set(systems.Solve(0, Sums((_, _, next) => 1 + next.Transitions.GetValueOrDefault())), (known, work) =>
            known with
            {
                Transitions = work,
            }
        );
        Set(systems.Solve(2, Sums((ratio, step, next) => (ratio * ratio * next.Moments.Variance) + (step * step))), (known, variance) =>
            known with
            {
                Moments = known.Moments with { Variance = variance },
            }
        );
        if (!moments[0].Moments.Variance.IsFinite)
            return Diverged(moments, moments[0].Moments with { Third = WideDouble.Infinity });

        WideDouble[] cubes = Sums(
            (ratio, step, next) => (ratio.Pow(3) * next.Moments.Third) + (3 * ratio * ratio * next.Moments.Variance * step) + step.Pow(3)
        );
        Set(systems.SolveSigned(3, cubes), (known, third) => known with { Moments = known.Moments with { Third = third } });
        if (!moments[0].Moments.Third.IsFinite)
            return Diverged(moments, moments[0].Moments with { Third = WideDouble.Infinity });

        WideDouble[] fourths = Sums(
            (ratio, step, next) =>
                (ratio.Pow(4) * next.Moments.Fourth)
                + (4 * ratio.Pow(3) * next.Moments.Third * step)
                + (6 * (ratio * step).Pow(2) * next.Moments.Variance)
                + step.Pow(4)
        );
        Set(systems.SolveSigned(4, fourths), (known, fourth) => known with { Moments = known.Moments with { Fourth = fourth } });
        return moments;
    }

    // A score is never negative, so all moments above an infinite one are infinite too.
    private static ScoreMoments[] Diverged(ScoreMoments[] moments, Moments initial)
    {
        moments[0] = moments[0] with { Moments = initial with { Fourth = WideDouble.Infinity } };
        return moments;
    }

    private WideDouble Expectation(
        int state,
        WideDouble[]? drawn,
        ScoreMoments[] moments,
        Func<WideDouble, WideDouble, ScoreMoments, WideDouble> term
    )
    {
        (WideDouble total, WideDouble sum) = (chain.Rates.Total(state), 0);
        for (int jump = 0; jump < chain.Rates.Targets(state).Length; jump++)
        {
            WideDouble own = chain.Rates.Rates(state)[jump] / total,
                chance = drawn?[jump] ?? own;
            if (chance.IsZero)
                continue;
            ScoreMoments next = chain.Rates.Targets(state)[jump] is int target && target != chain.Closed ? moments[target] : default;
            WideDouble ratio = own / chance,
                step = (ratio * next.Moments.Mean) - means[state];
            sum += chance * term(ratio, step.Abs() <= Rounding * means[state] ? 0 : step, next);
        }
        return sum;
    }
}
