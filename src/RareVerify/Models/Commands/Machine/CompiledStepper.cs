using RareVerify.Models.Markov;
using RareVerify.Models.Markov.Stepping;

namespace RareVerify.Models.Commands.Machine;

/// <summary>Runs a model's machine code. That only signals an error in the model, and the interpreter then says what it is.</summary>
internal sealed class CompiledStepper : Stepper
{
    private readonly StepFunction _step;
    private readonly double[] _staying;
    private readonly int _ratedFates;
    private readonly bool _isDiscrete;

    public CompiledStepper(MarkovProblem problem, StepCode code)
        : base(problem)
    {
        _step = code.Step;
        Rates = new double[Padded(code.Channels)];
        _staying = new double[code.Channels];
        _ratedFates = Enum.GetValues<Fate>().Where(problem.GoesOnAfter).Sum(fate => 1 << (int)fate);
        _isDiscrete = problem.Model.IsDiscreteTime;
    }

    public override void Load(ReadOnlySpan<int> state)
    {
        state.CopyTo(State);
        Fire(StepCompiler.NoChannel);
    }

    public override void Fire(int channel)
    {
        Fate = Run(channel, State, _ratedFates);
        if (_isDiscrete && Problem.GoesOnAfter(Fate))
            WeighStaying();
    }

    public override Fate Peek(int channel, int[] target)
    {
        State.CopyTo(target, 0);
        return Run(channel, target, ratedFates: 0);
    }

    private Fate Run(int channel, int[] state, int ratedFates)
    {
        try
        {
            return (Fate)_step(channel, state, Rates, _staying, (int)Fate, ratedFates);
        }
        catch (Exception error) when (error is OverflowException or InputException)
        {
            throw Diagnosis(state);
        }
    }

    // Each way to fire an action has the weight 1 in all, so the weights add up to a whole number.
    private void WeighStaying()
    {
        StayingWeight = _staying.Sum();
        double choices = StayingWeight + Rates.Sum();
        if (!(Math.Abs(choices - Math.Round(choices)) <= 2 * State.Length * Transitions.ProbabilityTolerance * choices))
            throw Diagnosis(State);
    }
}
