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
        HashSet<string> seen = [];
        try
        {
            stepper.Load(problem.Initial);
            for (int jump = 0; jump < Jumps; jump++)
            {
                if (stepper.Fate != Fate.Open || stepper.Rates.Sum() == 0)
                    return false;
                stepper.Fire(random.Choose(stepper.Rates));
                if (stepper.State.AsSpan().SequenceEqual(problem.Initial))
                    return false;
                seen.Add(string.Join(',', stepper.State));
            }
        }
        catch (LimitException)
        {
            // A rate beyond a double's range, which cycles can take.
            return false;
        }

        return seen.Count > Jumps / 2;
    }
}
