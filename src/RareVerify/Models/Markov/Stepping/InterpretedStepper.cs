namespace RareVerify.Models.Markov.Stepping;

/// <summary>Asks the model for all transitions in every state. A channel is a transition's place in that list.</summary>
internal sealed class InterpretedStepper(MarkovProblem problem) : Stepper(problem)
{
    private readonly Transitions _transitions = new(problem.Model);

    public override void Load(ReadOnlySpan<int> state)
    {
        state.CopyTo(State);
        StateVariable.RequireInRange(Problem.Model.Variables, State);
        Fate = Problem.FateOf(State);
        if (!Problem.GoesOnAfter(Fate))
            return;

        _transitions.Collect(State);
        if (Rates.Length != Padded(_transitions.Count))
            Rates = new double[Padded(_transitions.Count)];
        Array.Clear(Rates);
        StayingWeight = 0;
        for (int channel = 0; channel < _transitions.Count; channel++)
        {
            double rate = _transitions.Rate(channel).ToDouble();
            if (rate is not (>= SmallestRate and <= LargestRate))
                throw Diagnosis(State);
            if (_transitions.Target(channel).SequenceEqual(State))
                StayingWeight += rate;
            else
                Rates[channel] = rate;
        }
    }

    public override void Fire(int channel) => Load(_transitions.Target(channel));

    public override Fate Peek(int channel, int[] target)
    {
        _transitions.Target(channel).CopyTo(target);
        return Problem.FateOf(target);
    }
}
