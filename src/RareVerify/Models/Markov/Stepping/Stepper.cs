using RareVerify.Numerics;

namespace RareVerify.Models.Markov.Stepping;

/// <summary>
/// One state of a chain that is changed in place, with the rates of its jumps as doubles. It stores no other state, and belongs to
/// one thread. A channel is one way to jump: a branch of a command, or one from each module where several synchronise.
/// </summary>
internal abstract class Stepper(MarkovProblem problem)
{
    /// <summary>Outside this range a rate is refused, so that sums and moderate multiples of rates fit a double.</summary>
    public const double SmallestRate = 1e-200;
    public const double LargestRate = 1e200;

    /// <summary>The rates are padded with zeros to a multiple of this.</summary>
    public const int Lanes = 4;

    public int[] State { get; } = [.. problem.Initial];

    /// <summary>By channel; 0 where it is disabled or changes nothing. They are stale in a state that ends the path.</summary>
    public double[] Rates { get; protected set; } = [];

    /// <summary>In discrete time, the weight of staying, on the scale of the rates.</summary>
    public double StayingWeight { get; protected set; }

    public Fate Fate { get; protected set; }

    protected MarkovProblem Problem => problem;

    /// <summary>In machine code if the model is one of guarded commands of a moderate size.</summary>
    public static Stepper For(MarkovProblem problem) => problem.Insight?.CompiledStepper(problem) ?? new InterpretedStepper(problem);

    public static int Padded(int channels) => Math.Max(1, (channels + Lanes - 1) / Lanes) * Lanes;

    public abstract void Load(ReadOnlySpan<int> state);

    public abstract void Fire(int channel);

    /// <summary>Writes the state to which a channel leads, and stays where it is.</summary>
    public abstract Fate Peek(int channel, int[] target);

    /// <summary>For a state whose rates are not numbers. It throws the model's own error there, if it has one.</summary>
    public LimitException Diagnosis(ReadOnlySpan<int> state)
    {
        if (problem.GoesOnAfter(problem.FateOf(state)))
            new Transitions(problem.Model).Collect(state);
        return new(
            $"in state {StateVariable.Describe(problem.Model.Variables, state)}, a rate lies outside {(WideDouble)SmallestRate} to "
                + $"{(WideDouble)LargestRate}, which this estimator cannot simulate; use importance sampling such as bfb"
        );
    }
}
