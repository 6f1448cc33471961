using RareVerify.Exact.Markov.Linear;
using RareVerify.Models.Markov;
using RareVerify.Numerics;

namespace RareVerify.Exact.Markov.EstimatorMoments;

/// <summary>The linear systems x = b + W x over some states, where W has the weights P* (P / P*)^k for a power k.</summary>
/// <param name="chain">Gives P.</param>
/// <param name="states">In rising order.</param>
/// <param name="drawn">P*; null if it is P.</param>
/// <param name="choice">The solvers allowed.</param>
internal sealed class Systems(ListedChain chain, int[] states, WideDouble[][]? drawn, SolverChoice choice)
{
    private (int Power, RewardSolver Solver)? _latest;

    public WideDouble[] Solve(int power, WideDouble[] constants)
    {
        int needed = drawn is null ? 0 : power;
        if (_latest?.Power != needed)
            _latest = (needed, new(Weights(needed).Within(states, chain.Closed), choice));
        return _latest.Value.Solver.Solve(constants);
    }

    /// <summary>For constants of either sign, which the solvers take only apart. Where the series diverges, the result is +infinity.</summary>
    public WideDouble[] SolveSigned(int power, WideDouble[] constants) =>
        [
            .. Solve(power, [.. constants.Select(constant => WideDouble.Max(constant, 0))])
                .Zip(Solve(power, [.. constants.Select(constant => WideDouble.Max(-constant, 0))]), (plus, minus) =>
                    (plus + minus).IsFinite ? plus - minus : WideDouble.Infinity
                ),
        ];

    // Up to the power 1 the weights are probabilities, and what a row lacks of 1 is known without subtraction.
    private RateMatrix Weights(int power)
    {
        RateMatrix weights = new() { HoldsWeights = power > 1 };
        for (int state = 0, next = 0; state < chain.Count; state++)
        {
            bool isNeeded = next < states.Length && states[next] == state;
            (WideDouble total, WideDouble undrawn) = (isNeeded ? chain.Rates.Total(state) : 0, 0);
            for (int jump = 0; isNeeded && jump < chain.Rates.Targets(state).Length; jump++)
            {
                WideDouble own = chain.Rates.Rates(state)[jump] / total,
                    chance = drawn?[state][jump] ?? own;
                if (chance.IsZero)
                    undrawn += own;
                else
                    weights.Add(chain.Rates.Targets(state)[jump], chance * (own / chance).Pow(power));
            }
            weights.EndRow(
                power == 0 ? 0
                : power == 1 ? undrawn
                : 1
            );
            next += isNeeded ? 1 : 0;
        }
        return weights;
    }
}
