using RareVerify.Models.Markov;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Markov.Paths;

/// <summary>
/// How far each state is from a down one, as in failure distance biasing. A chain that can be listed is searched. For a larger one the distance is read
/// off the down expression, or else off the level at which one greedy path goes down.
/// </summary>
internal sealed class FailureDistance
{
    private const int LongestGreedyPath = 100_000;

    private readonly StateFunction? _estimatedDistance;

    // -ln of the typical probability of coming one step nearer.
    private readonly double _costPerStep;

    private readonly WideDouble? _timeBound;

    public FailureDistance(MarkovProblem problem, Pilot pilot)
    {
        _timeBound = problem.Measure.Time;
        Search = pilot.IsHurried ? BackwardSearch.OfSmall(problem, pilot.Control) : BackwardSearch.OfLarge(problem, pilot.Control);
        if (Search is not null)
            return;
        StateFunction? written =
            problem.Insight?.DistanceToDown is StateFunction distance && distance(problem.Initial) > 1 ? distance : null;
        (int downLevel, _costPerStep) = GreedyPath(problem, written ?? (state => -problem.LevelOf(state)), pilot.Control);
        _estimatedDistance = written ?? (state => problem.Down(state) ? 0 : Math.Max(1, downLevel - problem.LevelOf(state)));
    }

    /// <summary>Null if the chain is too large to list.</summary>
    public BackwardSearch? Search { get; }

    public string? Note => Search is null ? "the chain is too large to list, so the way to a down state is guessed" : null;

    /// <summary>The failures still needed; infinite where no down state can follow.</summary>
    public double Distance(ReadOnlySpan<int> state) =>
        Search is null ? _estimatedDistance!(state) : Search.Failures[Search.NumberOf(state)];

    /// <summary>-ln of the probability of the likeliest path to a down state.</summary>
    public double LikeliestPathCost(ReadOnlySpan<int> state) =>
        Search is null ? _estimatedDistance!(state) * _costPerStep : Search.LikeliestPathCost[Search.NumberOf(state)];

    /// <summary>
    /// An importance function: how many times the likeliest path's probability has doubled since the initial state. With a time bound,
    /// a jump must also come within its share of the time.
    /// </summary>
    public StateFunction Importance(int[] initial)
    {
        double[]? costs = Search is not null && _timeBound > 0 ? Search.DiscountedPathCost(Discount(Search.FewestJumps, _timeBound)) : null;
        double CostAt(ReadOnlySpan<int> state) => costs is null ? LikeliestPathCost(state) : costs[Search!.NumberOf(state)];
        double start = CostAt(initial);
        if (!double.IsFinite(start))
            return _ => 0;
        return state => (int)Math.Max(int.MinValue / 2, Math.Floor(((start - CostAt(state)) / Math.Log(2)) + 1e-9));
    }

    private static double Discount(double jumps, WideDouble? timeBound) =>
        timeBound > 0 && double.IsFinite(jumps) ? Math.Min(1e200, (jumps / timeBound.Value).ToDouble()) : 0;

    private static (int Level, double CostPerStep) GreedyPath(MarkovProblem problem, StateFunction distance, RunControl control)
    {
        (StateSpace scratch, int[] state, List<double> costs) = (new(problem.Model), problem.Initial, []);
        double discount = Discount(Math.Max(1, distance(state)), problem.Measure.Time);
        while (costs.Count < LongestGreedyPath && !problem.Down(state))
        {
            control.Cancellation.ThrowIfCancellationRequested();
            Jumps jumps = new(problem, scratch, state);
            int[] best =
            [
                .. jumps
                    .All.Where(jump => !jumps.IsLost(jump))
                    .GroupBy(jump => (distance(jumps.Target(jump)), !jumps.IsFailure(jump)))
                    .MinBy(group => group.Key)
                    ?? Enumerable.Empty<int>(),
            ];
            if (best.Length == 0)
                break;
            costs.Add(-WideDouble.Sum(best.Select(jumps.Probability)).Log() + (1 + (discount / jumps.TotalRate)).Log());
            state = jumps.Target(best.MaxBy(jumps.Probability)).ToArray();
        }
        return (problem.LevelOf(state), Math.Max(0.01, costs.Order().ElementAtOrDefault(costs.Count / 2)));
    }
}
