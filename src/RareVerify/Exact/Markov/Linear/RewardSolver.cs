using RareVerify.Models.Markov;
using RareVerify.Numerics;

namespace RareVerify.Exact.Markov.Linear;

/// <summary>
/// The reward expected from each state until the matrix's set is left, where state i earns reward[i] >= 0 a unit of time:
/// x[i] total(i) = reward[i] + sum of rate(i, j) x[j]. It goes through the strongly connected components, last ones first.
/// </summary>
internal sealed class RewardSolver(RateMatrix matrix, SolverChoice choice)
{
    private readonly Components _components = new(matrix);
    private readonly Dictionary<int, ComponentSolver> _solvers = [];

    /// <summary>A state that can earn for ever gets infinity, and one that can never earn gets 0.</summary>
    public WideDouble[] Solve(WideDouble[] rewards)
    {
        WideDouble[] values = new WideDouble[matrix.Count];
        for (int component = 0; component < _components.Count; component++)
        {
            // The component's own values are still zero, so a flow is what comes from beyond it.
            if (_components[component] is [int only])
            {
                WideDouble earned = rewards[only] + matrix.Flow(only, values);
                values[only] = earned.IsZero ? 0 : earned / matrix.Total(only);
                continue;
            }
            int[] states = [.. _components[component]];
            WideDouble[] earnings = [.. states.Select(state => rewards[state] + matrix.Flow(state, values))];
            if (earnings.All(earned => earned.IsZero))
                continue;
            WideDouble[]? found =
                _components.IsClosed(component) || !earnings.All(earned => earned.IsFinite)
                    ? null
                    : SolverOf(component, states).Solve(earnings);
            foreach ((int index, int state) in states.Index())
                values[state] = found?[index] ?? WideDouble.Infinity;
        }
        return values;
    }

    private ComponentSolver SolverOf(int component, int[] states) =>
        _solvers.TryGetValue(component, out ComponentSolver? solver) ? solver : _solvers[component] = new(matrix.Within(states), choice);
}
