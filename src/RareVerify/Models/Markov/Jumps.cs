using RareVerify.Numerics;

namespace RareVerify.Models.Markov;

/// <summary>The ways out of one state: one jump for each other state that can come next. Self-loops are left out. Do not keep it past the call that gets it.</summary>
public sealed class Jumps
{
    private readonly MarkovProblem _problem;
    private readonly StateSpace _scratch;
    private readonly int[] _state;
    private readonly Arc[] _arcs;

    // Most jumps of a large model are never drawn, so a target is unpacked only when it is asked about.
    private readonly int[]?[] _targets;

    /// <param name="problem">Gives the levels, and where a path ends.</param>
    /// <param name="scratch">A state space of the problem's model. These jumps are valid until its next use.</param>
    /// <param name="state">The state to leave.</param>
    internal Jumps(MarkovProblem problem, StateSpace scratch, ReadOnlySpan<int> state)
    {
        (_problem, _scratch, _state) = (problem, scratch, state.ToArray());
        (Level, _arcs) = (problem.LevelOf(_state), scratch.ArcsFrom(_state));
        _targets = new int[_arcs.Length][];
        foreach (Arc arc in _arcs)
            TotalRate += arc.Rate;
    }

    /// <summary>How many jumps there are.</summary>
    public int Count => _arcs.Length;

    /// <summary>The state that they leave.</summary>
    public ReadOnlySpan<int> State => _state;

    /// <summary>The rate of leaving; in discrete time, its probability.</summary>
    internal WideDouble TotalRate { get; }

    internal int Level { get; }

    /// <summary>Whether eps is a symbol, so that no probability has a value.</summary>
    internal bool HidesNumbers { get; init; }

    internal IEnumerable<int> All => Enumerable.Range(0, Count);

    /// <summary>The state that a jump leads to.</summary>
    public ReadOnlySpan<int> Target(int jump) => _targets[jump] ??= _scratch.Values(_arcs[jump].Target).ToArray();

    /// <summary>The chain's own probability of a jump. These add up to 1.</summary>
    public WideDouble Probability(int jump) => HidesNumbers ? throw BlackBox() : _arcs[jump].Rate / TotalRate;

    /// <summary>Whether a jump raises the level. Any other is a repair.</summary>
    public bool IsFailure(int jump) => LevelAfter(jump) > Level;

    /// <summary>Whether a jump leads to a down state.</summary>
    public bool IsDown(int jump) => FateAfter(jump) == Fate.Down;

    /// <summary>Whether a jump ends the path with nothing, as a return to the initial state does for gamma.</summary>
    public bool IsLost(int jump) => FateAfter(jump) == Fate.Lost;

    internal static LimitException BlackBox() =>
        new("the change of measure works with plain numbers; an IAlgebraicChangeOfMeasure could be proved");

    internal int LevelAfter(int jump) => _problem.LevelOf(Target(jump));

    internal Fate FateAfter(int jump) => _problem.FateOnEntering(Target(jump));

    /// <summary>The probabilities that a change of measure gives these jumps; all zero if it gives up the path here.</summary>
    internal WideDouble[] Under(IChangeOfMeasure change)
    {
        WideDouble[] weights = new WideDouble[Count];
        if (Count > 0)
            change.Weigh(this, weights);
        if (!weights.All(weight => weight >= 0 && weight.IsFinite))
        {
            throw new EstimatorFault(
                $"in state {StateVariable.Describe(_scratch.Variables, _state)}, its change of measure gave the weights {string.Join(", ", weights)}; each must be finite and not negative"
            );
        }

        WideDouble total = WideDouble.Sum(weights);
        return total.IsZero ? weights : [.. weights.Select(weight => weight / total)];
    }
}
