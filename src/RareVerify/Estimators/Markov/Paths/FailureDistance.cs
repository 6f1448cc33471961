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

    public FailureDistance(MarkovProblem problem, RunControl control)
    {
        Search = BackwardSearch.OfLarge(problem, control);
        if (Search is not null)
            return;
        StateFunction? written =
            problem.Insight?.DistanceToDown is StateFunction distance && distance(problem.Initial) > 1 ? distance : null;
        (int downLevel, _costPerStep) = GreedyPath(problem, written ?? (state => -problem.LevelOf(state)));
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

    /// <summary>An importance function: how many times the likeliest path's probability has doubled since the initial state.</summary>
    public StateFunction Importance(int[] initial)
    {
        double start = LikeliestPathCost(initial);
        return state =>
            double.IsFinite(start)
                ? (int)Math.Max(int.MinValue / 2, Math.Floor(((start - LikeliestPathCost(state)) / Math.Log(2)) + 1e-9))
                : 0;
    }

    private static (int Level, double CostPerStep) GreedyPath(MarkovProblem problem, StateFunction distance)
    {
        (StateSpace scratch, int[] state, List<double> costs) = (new(problem.Model), problem.Initial, []);
        while (costs.Count < LongestGreedyPath && !problem.Down(state))
        {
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
            costs.Add(-WideDouble.Sum(best.Select(jumps.Probability)).Log());
            state = jumps.Target(best.MaxBy(jumps.Probability)).ToArray();
        }
        return (problem.LevelOf(state), Math.Max(0.01, costs.Order().ElementAtOrDefault(costs.Count / 2)));
    }
}
