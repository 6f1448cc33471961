using RareVerify.Models;

namespace RareVerify.Estimators.Contest;

/// <summary>The estimator that holds a <see cref="PilotContest"/> among all that apply, and runs the winner.</summary>
internal sealed class Auto : IEstimator<Problem>
{
    public static EstimatorDefinition Definition { get; } =
        EstimatorDefinition.For("auto", "picks the most efficient of the others by pilot runs", [], _ => new Auto()) with
        {
            IsCandidate = _ => false,
        };

    public PreparedEstimator Prepare(Problem problem, Pilot pilot)
    {
        IEnumerable<Candidate> candidates = pilot
            .BuiltIn.Serving(problem)
            .Where(definition => definition.IsCandidate(problem))
            .Select(definition => new Candidate(definition.Bind(new(definition.Name), problem), definition.Family));
        return new PilotContest([.. candidates], pilot) { MissedPathsLower = problem.LargestValue.IsFinite }.Winner();
    }
}
