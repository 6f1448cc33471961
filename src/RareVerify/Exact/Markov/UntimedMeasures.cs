using RareVerify.Exact.Markov.Linear;
using RareVerify.Models.Markov;
using RareVerify.Numerics;

namespace RareVerify.Exact.Markov;

/// <summary>
/// The measures that have no time bound, each as an expected reward until a set of states is left. A discrete-time chain
/// needs nothing of its own here: it holds a state for 1 / (the probability of leaving) steps on average, as if
/// probabilities were rates.
/// </summary>
internal sealed class UntimedMeasures(ListedChain chain, SolverChoice choice)
{
    private readonly RateMatrix _rates = chain.Rates;
    private readonly Components _components = new(chain.Rates);

    private readonly Dictionary<int, (RewardSolver Solver, WideDouble Length)> _cycles = [];

    public string Method => choice.MethodsUsed;

    private int[] StatesWhere(Func<int, bool> holds) => [.. Enumerable.Range(0, chain.Count).Where(holds)];

    public WideDouble[] Reach() => ValueOnLeaving(StatesWhere(state => !chain.IsDown(state)), chain.DownIndicator(), chain.Closed);

    /// <summary>What a path earns before it goes down, at a rate for each state; infinite if it may never.</summary>
    public WideDouble[] UntilDown(Func<int, WideDouble> earning)
    {
        bool[] canFail = _components.Reaching(chain.IsDown),
            mayNeverFail = _components.Reaching(state => !canFail[state]);
        WideDouble[] times = [.. mayNeverFail.Select(never => never ? WideDouble.Infinity : 0)];
        int[] states = StatesWhere(state => !chain.IsDown(state) && !mayNeverFail[state]);
        return Fill(times, states, new RewardSolver(_rates.Within(states), choice).Solve([.. states.Select(earning)]));
    }

    /// <summary>The long-run average of a reward. Each closed component has its own, and other states weigh those by where they end up.</summary>
    public WideDouble[] LongRunAverage(Func<int, WideDouble> reward)
    {
        WideDouble[] averages = new WideDouble[chain.Count];
        bool[] isRecurrent = new bool[chain.Count];
        foreach (int component in Enumerable.Range(0, _components.Count).Where(_components.IsClosed))
        {
            int[] states = [.. _components[component]];
            WideDouble average = AverageOverCycle(states, reward);
            foreach (int state in states)
            {
                averages[state] = average;
                isRecurrent[state] = true;
            }
        }

        return ValueOnLeaving(StatesWhere(state => !isRecurrent[state]), averages);
    }

    // The reward over the whole time, in a cycle from one state back to it. That holds for a periodic chain too.
    private WideDouble AverageOverCycle(int[] states, Func<int, WideDouble> reward)
    {
        WideDouble[] rewards = [.. states.Select(reward)];
        if (rewards.All(earned => earned == rewards[0]))
            return rewards[0];
        if (!_cycles.TryGetValue(states[0], out (RewardSolver Solver, WideDouble Length) cycle))
        {
            RewardSolver solver = new(_rates.Within(states, closed: states[0]), choice);
            cycle = (solver, solver.Solve([.. states.Select(_ => WideDouble.One)])[0]);
            _cycles[states[0]] = cycle;
        }

        return cycle.Solver.Solve(rewards)[0] / cycle.Length;
    }

    // The expected value of the state in which a path leaves the set. The values within it come in as zero.
    private WideDouble[] ValueOnLeaving(int[] states, WideDouble[] values, int closed = -1)
    {
        WideDouble[] found = new RewardSolver(_rates.Within(states, closed), choice).Solve([
            .. states.Select(state => _rates.Flow(state, values)),
        ]);
        // Rounding must not take a probability above 1.
        WideDouble ceiling = WideDouble.Max(1, values.Max());
        return Fill(values, states, [.. found.Select(value => WideDouble.Min(ceiling, value))]);
    }

    private static WideDouble[] Fill(WideDouble[] values, int[] states, WideDouble[] found)
    {
        foreach ((int index, int state) in states.Index())
            values[state] = found[index];
        return values;
    }
}
