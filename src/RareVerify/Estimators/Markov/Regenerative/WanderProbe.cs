using RareVerify.Models.Markov;
using RareVerify.Models.Markov.Stepping;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Markov.Regenerative;

internal static class WanderProbe
{
    private const int Jumps = 4000;

    /// <summary>Whether a short path never comes back to the start and meets mostly new states, so that cycles would be too dear.</summary>
    public static bool Wanders(MarkovProblem problem)
    {
        if (problem.Model.Variables.Aggregate(1.0, (states, one) => states * (1.0 + one.Maximum - one.Minimum)) <= Jumps)
            return false;
        InterpretedStepper stepper = new(problem);
        RandomStream random = StreamKey.FromSeed(0).For("wander").Stream();
        StateSpace seen = new(problem.Model);
        try
        {
            stepper.Load(problem.Initial);
            for (int jump = 0; jump < Jumps; jump++)
            {
                if (stepper.Fate != Fate.Open || stepper.Rates.Sum() == 0)
                    return false;
                stepper.Fire(random.Choose(stepper.Rates));
                bool isBackAtStart = seen.NumberOf(stepper.State) == 0;
                if (isBackAtStart)
                    return false;
            }
        }
        catch (LimitException)
        {
            // A rate beyond a double's range, which cycles can take.
            return false;
        }

        int newStates = seen.Count - 1;
        return newStates > Jumps / 2;
    }
}
