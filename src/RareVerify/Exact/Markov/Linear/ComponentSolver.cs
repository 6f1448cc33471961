using RareVerify.Models.Markov;
using RareVerify.Numerics;

namespace RareVerify.Exact.Markov.Linear;

/// <summary>
/// Picks the solver for one strongly connected component. A large, shallow one gets a short try at iteration, which is quick where
/// paths soon come back to one state; then elimination, if its fill is affordable; then iteration at length.
/// </summary>
internal sealed class ComponentSolver(RateMatrix matrix, SolverChoice choice)
{
    private const int AlwaysEliminated = 1500;
    private const int ShortTry = 400;

    // Rounding errors grow with the sweeps, and this many keep them well below the oracles' accuracy.
    private const int MostSweeps = 50_000;
    private const double MostWork = 2e10;

    private Elimination? _elimination;
    private BoundedIteration? _iteration;
    private bool _isTooDense;

    public WideDouble[] Solve(WideDouble[] rewards) =>
        (_elimination is null && matrix.Count > AlwaysEliminated && Depth() < ShortTry / 4 ? Iterate(rewards, ShortTry) : null)
        ?? Eliminate(rewards)
        ?? Iterate(rewards, (int)Math.Clamp(MostWork / matrix.Entries, ShortTry, MostSweeps))
        ?? throw new LimitException(
            $"no solver reaches the oracle's accuracy on a class of {Figure.Count(matrix.Count, "state")}: "
                + string.Join(" and ", Reasons())
        );

    // States come in breadth-first order, so one pass gives about the steps from the first to the farthest.
    private int Depth()
    {
        int[] depths = new int[matrix.Count];
        for (int state = 0; state < matrix.Count; state++)
        {
            foreach (int target in matrix.Targets(state))
                depths[target] = depths[target] == 0 && target > state ? depths[state] + 1 : depths[target];
        }
        return depths.Max();
    }

    private IEnumerable<string> Reasons()
    {
        if (choice.Allows(SolverChoice.Elimination))
            yield return "elimination would fill in too much";
        if (choice.Allows(SolverChoice.Iteration))
            yield return "the bounds of iteration do not meet";
    }

    private WideDouble[]? Eliminate(WideDouble[] rewards)
    {
        if (!choice.Allows(SolverChoice.Elimination) || _isTooDense)
            return null;
        _elimination ??= EliminationOrder.Find(matrix, MostWork, choice.Control) is EliminationOrder order
            ? new(matrix, order, choice.Control)
            : null;
        _isTooDense = _elimination is null;
        return Recorded(SolverChoice.Elimination, _elimination?.Solve(rewards));
    }

    private WideDouble[]? Iterate(WideDouble[] rewards, int sweeps) =>
        choice.Allows(SolverChoice.Iteration)
            ? Recorded(SolverChoice.Iteration, (_iteration ??= new(matrix, choice.Control)).Solve(rewards, sweeps))
            : null;

    private WideDouble[]? Recorded(string method, WideDouble[]? values)
    {
        if (values is not null)
            choice.Record(method);
        return values;
    }
}
