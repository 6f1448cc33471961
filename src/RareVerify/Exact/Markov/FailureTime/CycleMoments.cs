using MathNet.Numerics;
using RareVerify.Exact.Markov.Linear;
using RareVerify.Models.Markov;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Exact.Markov.FailureTime;

/// <summary>The exact moments, from the 0th to the 3rd, of a cycle that ends on coming back (tau) or on going down (T).</summary>
/// <param name="Returning">E[tau^k; tau &lt; T].</param>
/// <param name="Failing">E[T^k; T &lt; tau]. The 0th is p.</param>
internal sealed record CycleMoments(WideDouble[] Returning, WideDouble[] Failing)
{
    public WideDouble P => Failing[0];

    /// <param name="chain">Listed up to its down states, with an initial state that is up.</param>
    /// <param name="control">Cancellation.</param>
    public static CycleMoments Of(ListedChain chain, RunControl control)
    {
        int[] states = [.. Enumerable.Range(0, chain.Count).Where(state => !chain.IsDown(state))];
        RateMatrix within = chain.Rates.Within(states, closed: 0);
        RewardSolver solver = new(within, new(null, control.Quiet()));

        // E[stay^k], which is exponential or geometric.
        WideDouble Stay(int state, int power)
        {
            (WideDouble leaving, WideDouble discrete) = (within.Total(state), chain.Problem.Model.IsDiscreteTime ? within.Total(state) : 0);
            return (
                    power == 1 ? 1
                    : power == 2 ? 2 - discrete
                    : 6 - (6 * discrete) + discrete.Pow(2)
                ) / leaving.Pow(power);
        }

        // The time from a state is its stay plus the time from the next, so the binomial theorem gives one system for each power.
        WideDouble[] Moments(WideDouble[] ends)
        {
            List<WideDouble[]> onward = [];
            List<WideDouble> found = [];
            for (int power = 0; power <= 3; power++)
            {
                WideDouble[] ending = [.. states.Select(state => power == 0 ? chain.Rates.Flow(state, ends) : 0)];
                WideDouble[] values = solver.Solve([
                    .. ending.Select(
                        (end, state) =>
                            end
                            + WideDouble.Sum(
                                Enumerable
                                    .Range(1, power)
                                    .Select(own => SpecialFunctions.Binomial(power, own) * Stay(state, own) * onward[power - own][state])
                            )
                    ),
                ]);
                onward.Add([.. ending.Select((end, state) => end + within.Flow(state, values))]);
                found.Add(values[0]);
            }

            return [.. found];
        }

        return new(Moments([1, .. new WideDouble[chain.Count - 1]]), Moments(chain.DownIndicator()));
    }
}
