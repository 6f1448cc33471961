using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Models.Markov;

/// <summary>
/// Every state that matters to a measure, with its transitions. A state in which the measure is decided has an empty row:
/// what comes after it is never explored.
/// </summary>
internal sealed class ListedChain
{
    private const int TransitionsPerState = 20;

    // The solvers' own arrays, and the room that a list needs while it grows.
    private const int WorkingBytesPerState = 300;
    private const int CopiesOfAnEntry = 4;

    private readonly List<Fate> _fates = [];
    private readonly List<WideDouble> _selfLoops = [];

    public ListedChain(MarkovProblem problem, int maxStates, RunControl control)
    {
        (Problem, States) = (problem, new(problem.Model));
        long limit = Math.Min(Math.Min(maxStates, 1 << 28), MemoryBudget.Affordable(States.BytesPerState + WorkingBytesPerState));
        long entryLimit = Math.Min(
            TransitionsPerState * Math.Max(limit, 100_000),
            MemoryBudget.Affordable(CopiesOfAnEntry * RateMatrix.BytesPerEntry)
        );
        for (int state = 0; state < States.Count; state++)
        {
            control.Cancellation.ThrowIfCancellationRequested();
            if (States.Count > limit || Rates.Entries > entryLimit)
            {
                throw new LimitException(
                    $"the chain has more than {(States.Count > limit ? Figure.Count(limit, "state") : Figure.Count(entryLimit, "transition"))}, "
                        + "a limit set by --max-states and by memory; raise it, or use 'rareverify estimate'"
                );
            }
            AddRow(state);
        }
    }

    public MarkovProblem Problem { get; }

    public StateSpace States { get; }

    public RateMatrix Rates { get; } = new();

    public int Count => Rates.Count;

    /// <summary>The state that a path may leave but not enter, or -1.</summary>
    public int Closed => Problem.EndsOnReturn ? 0 : -1;

    /// <summary>Each state's level.</summary>
    public int[] Levels => field ??= [.. Enumerable.Range(0, Count).Select(state => Problem.LevelOf(States.Values(state)))];

    public bool IsDown(int state) => _fates[state] == Fate.Down;

    /// <summary>In discrete time, the probability of staying.</summary>
    public WideDouble SelfLoop(int state) => Rates.Targets(state).IsEmpty ? 1 : _selfLoops[state];

    /// <summary>1 for each down state, and 0 for the others.</summary>
    public WideDouble[] DownIndicator() => [.. _fates.Select(fate => fate == Fate.Down ? WideDouble.One : 0)];

    /// <summary>The measure's reward in each state.</summary>
    public WideDouble[] Rewards() => [.. _fates.Select((fate, state) => Problem.RewardOf(States.Values(state), fate))];

    private void AddRow(int state)
    {
        _fates.Add(Problem.FateOf(States.Values(state)));
        WideDouble selfLoop = 0;
        if (Problem.GoesOnAfter(_fates[state]))
        {
            foreach ((int target, WideDouble rate) in States.Successors(state))
            {
                if (target == state)
                    selfLoop = rate;
                else
                    Rates.Add(target, rate);
            }
        }
        _selfLoops.Add(selfLoop);
        Rates.EndRow(0);
    }
}
