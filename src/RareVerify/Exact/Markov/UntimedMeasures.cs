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

    public WideDouble[] Solve() =>
        chain.Problem.Measure.Kind switch
        {
            MeasureKind.Gamma or MeasureKind.Reach => Reach(),
            MeasureKind.Mttf => UntilDown(_ => 1),
            _ => LongRunShare(chain.IsDown),
        };

    private int[] StatesWhere(Func<int, bool> holds) => [.. Enumerable.Range(0, chain.Count).Where(holds)];

    public WideDouble[] Reach() => ValueOnLeaving(StatesWhere(state => !chain.IsDown(state)), chain.DownIndicator(), chain.Closed);

    /// <summary>What a path earns before it goes down, at a positive rate for each state; infinite if it may never.</summary>
    public WideDouble[] UntilDown(Func<int, WideDouble> earning)
    {
        bool[] canFail = _components.Reaching(chain.IsDown),
            mayNeverFail = _components.Reaching(state => !canFail[state]);
        WideDouble[] times = [.. mayNeverFail.Select(never => never ? WideDouble.Infinity : 0)];
        int[] states = StatesWhere(state => !chain.IsDown(state) && !mayNeverFail[state]);
        return Fill(times, states, new RewardSolver(_rates.Within(states), choice).Solve([.. states.Select(earning)]));
    }

    // Each closed component has a share of its own, and the others average those by where they end up.
    public WideDouble[] LongRunShare(Func<int, bool> isCounted)
    {
        WideDouble[] shares = new WideDouble[chain.Count];
        bool[] isRecurrent = new bool[chain.Count];
        foreach (
            int[] states in Enumerable
                .Range(0, _components.Count)
                .Where(_components.IsClosed)
                .Select(component => _components[component].ToArray())
        )
        {
            WideDouble share = ShareOfTime(states, isCounted);
            foreach (int state in states)
                (shares[state], isRecurrent[state]) = (share, true);
        }
        return ValueOnLeaving(StatesWhere(state => !isRecurrent[state]), shares);
    }

    // The time down over the whole time, in a cycle from one state back to it. That holds for a periodic chain too.
    private WideDouble ShareOfTime(int[] states, Func<int, bool> isCounted)
    {
        if (states.All(isCounted) || !states.Any(isCounted))
            return isCounted(states[0]) ? 1 : 0;
        if (!_cycles.TryGetValue(states[0], out (RewardSolver Solver, WideDouble Length) cycle))
        {
            RewardSolver solver = new(_rates.Within(states, closed: states[0]), choice);
            _cycles[states[0]] = cycle = (solver, solver.Solve([.. states.Select(_ => WideDouble.One)])[0]);
        }
        return cycle.Solver.Solve([.. states.Select(state => isCounted(state) ? WideDouble.One : 0)])[0] / cycle.Length;
    }

    // The expected value of the state in which a path leaves the set. The values within it come in as zero.
    private WideDouble[] ValueOnLeaving(int[] states, WideDouble[] values, int closed = -1)
    {
        WideDouble[] found = new RewardSolver(_rates.Within(states, closed), choice).Solve([
            .. states.Select(state => _rates.Flow(state, values)),
        ]);
        return Fill(values, states, [.. found.Select(probability => WideDouble.Min(1, probability))]);
    }

    private static WideDouble[] Fill(WideDouble[] values, int[] states, WideDouble[] found)
    {
        foreach ((int index, int state) in states.Index())
            values[state] = found[index];
        return values;
    }
}
