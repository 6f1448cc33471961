using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using RareVerify.Models.Markov;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Markov.Paths;

/// <summary>A listed chain searched backwards, for the estimators that look ahead. It solves no equations, and knows no exact value.</summary>
internal sealed class BackwardSearch
{
    // Every estimator lists a small chain, for its dead ends. Only those that steer by the search list a larger one.
    private const int SmallChain = 100_000;
    private const int LargeChain = 1_000_000;

    private static readonly ConditionalWeakTable<MarkovProblem, Dictionary<int, BackwardSearch?>> Made = [];

    // By the down states: the largest limit that the states before them have exceeded. No other measure need list them again.
    private static readonly ConditionalWeakTable<StatePredicate, ConcurrentDictionary<(IMarkovModel, StatePredicate?), int>> Exceeded = [];

    private readonly int[] _firstArcInto;
    private readonly (int Source, int Jump)[] _arcsInto;

    private BackwardSearch(ListedChain chain)
    {
        Chain = chain;
        _firstArcInto = new int[chain.Count + 1];
        _arcsInto = new (int, int)[chain.Rates.Entries];
        for (int state = 0; state < chain.Count; state++)
        {
            foreach (int target in chain.Rates.Targets(state))
                _firstArcInto[target]++;
        }
        for (int state = 0; state < chain.Count; state++)
            _firstArcInto[state + 1] += _firstArcInto[state];
        for (int state = 0; state < chain.Count; state++)
        {
            for (int jump = 0; jump < chain.Rates.Targets(state).Length; jump++)
                _arcsInto[--_firstArcInto[chain.Rates.Targets(state)[jump]]] = (state, jump);
        }
        Totals = [.. Enumerable.Range(0, chain.Count).Select(chain.Rates.Total)];
        Failures = ToDown((state, jump) => IsFailure(state, jump) ? 1 : 0).Costs;
    }

    public ListedChain Chain { get; }

    public WideDouble[] Totals { get; }

    /// <summary>From each state, the fewest failures on a way to a down state; infinite if there is no way.</summary>
    public double[] Failures { get; }

    /// <summary>From each state, -ln of the probability of the likeliest path to a down state.</summary>
    public double[] LikeliestPathCost => field ??= ToDown((state, jump) => Math.Max(0, -Probability(state, jump).Log())).Costs;

    /// <summary>The fewest jumps from the initial state to a down one.</summary>
    public double FewestJumps => ToDown((_, _) => 1).Costs[0];

    /// <summary>Whether every state leads back to the initial one.</summary>
    public bool Regenerates => Search(state => state == 0, (_, _) => 0, closed: -1).Settled.Count == Chain.Count;

    /// <summary>Null if the chain is too large; likewise <see cref="OfLarge"/>.</summary>
    public static BackwardSearch? OfSmall(MarkovProblem problem, RunControl control) => Of(problem, SmallChain, control);

    public static BackwardSearch? OfLarge(MarkovProblem problem, RunControl control) =>
        OfSmall(problem, control) ?? Of(problem, LargeChain, control);

    /// <summary><see cref="LikeliestPathCost"/> where a path is also lost at this rate, so that a slow way costs more.</summary>
    public double[] DiscountedPathCost(double discount) =>
        ToDown((state, jump) => Math.Max(0, -(Chain.Rates.Rates(state)[jump] / (Totals[state] + discount)).Log())).Costs;

    public bool CanFail(ReadOnlySpan<int> state) => double.IsFinite(Failures[NumberOf(state)]);

    public int NumberOf(ReadOnlySpan<int> state) => Chain.States.LookUp(state);

    public bool IsFailure(int state, int jump) => Chain.Levels[Chain.Rates.Targets(state)[jump]] > Chain.Levels[state];

    public WideDouble Probability(int state, int jump) => Chain.Rates.Rates(state)[jump] / Totals[state];

    /// <summary>The least total cost from each state to a down one, and the states that have one, nearest first.</summary>
    public (double[] Costs, List<int> Settled) ToDown(Func<int, int, double> costOfJump) => Search(Chain.IsDown, costOfJump, Chain.Closed);

    private static BackwardSearch? Of(MarkovProblem problem, int mostStates, RunControl control)
    {
        Dictionary<int, BackwardSearch?> made = Made.GetOrCreateValue(problem);
        lock (made)
        {
            if (made.TryGetValue(mostStates, out BackwardSearch? search))
                return search;
            ConcurrentDictionary<(IMarkovModel, StatePredicate?), int> exceeded = Exceeded.GetOrCreateValue(problem.Down);
            if (exceeded.GetValueOrDefault((problem.Model, problem.Allowed)) >= mostStates)
                return null;
            made[mostStates] = search = LimitException.OrNull(() => new BackwardSearch(new(problem, mostStates, control)));
            if (search is null && problem.Measure.EndsAtDown)
                exceeded[(problem.Model, problem.Allowed)] = mostStates;
            return search;
        }
    }

    // Dijkstra's algorithm, backwards from the goals.
    private (double[] Costs, List<int> Settled) Search(Func<int, bool> isGoal, Func<int, int, double> costOfJump, int closed)
    {
        double[] costs = [.. Enumerable.Range(0, Chain.Count).Select(state => isGoal(state) ? 0 : double.PositiveInfinity)];
        PriorityQueue<int, double> queue = new(Enumerable.Range(0, Chain.Count).Where(isGoal).Select(state => (state, 0.0)));
        List<int> settled = [];
        while (queue.TryDequeue(out int state, out double cost))
        {
            if (cost > costs[state])
                continue;
            settled.Add(state);
            foreach ((int source, int jump) in state == closed ? [] : _arcsInto.AsSpan(_firstArcInto[state].._firstArcInto[state + 1]))
            {
                if (cost < costs[source] && cost + costOfJump(source, jump) is double through && through < costs[source])
                    queue.Enqueue(source, costs[source] = through);
            }
        }
        return (costs, settled);
    }
}
