using RareVerify.Estimators.Markov.Paths;
using RareVerify.Models.Markov;

namespace RareVerify.Estimators.Markov.Conditional;

/// <summary>The option <c>cuts</c>, levels that a path reaches or passes, or else <c>sets</c>, labels that need not be cuts.</summary>
internal sealed class IntermediateSets
{
    private readonly int[]? _cuts;
    private readonly string? _labels;

    public IntermediateSets(EstimatorSpec spec)
    {
        (_cuts, _labels) = (spec.Thresholds("cuts"), spec.Text("sets"));
        if (_cuts is not null && _labels is not null)
            throw new InputException($"give {spec.Name} either cuts or sets");
    }

    /// <summary>The option filled in, the sets, and their levels if they are cuts.</summary>
    public ((string Key, string Value) Option, StatePredicate[] Sets, int[]? Cuts) On(MarkovProblem problem, Func<int[]> defaultCuts)
    {
        if (_labels is not null)
            return (("sets", _labels), [.. _labels.Split('+').Select(label => problem.Written().Set("sets", label))], null);
        int[] cuts = _cuts ?? defaultCuts();
        return (("cuts", EstimatorSpec.List(cuts)), BranchingScheme.Cuts(problem.LevelOf, cuts), cuts);
    }
}
