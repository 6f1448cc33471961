using RareVerify.Estimators.Markov.Paths;
using RareVerify.Models.Markov;

namespace RareVerify.Estimators.Markov.Conditional;

/// <summary>
/// Conditional Monte Carlo with intermediate estimations (Cancela et al. 2016; Murray 2014, 6.3 and 6.4): the value of an
/// intermediate state is itself estimated, by <c>branch</c> paths (N2) that wait for the next set.
/// </summary>
internal sealed class Cmie(EstimatorSpec spec) : IEstimator<MarkovProblem>
{
    // The paper's choice. A pilot cannot set it for sets that are not cuts.
    private const int BranchAtSets = 100;

    private readonly IntermediateSets _sets = new(spec);
    private readonly int[]? _branch = spec.WholeNumbers("branch", 1, ChainEstimators.MostCopies);

    public static EstimatorDefinition Definition { get; } =
        ChainEstimators.ForHitting(
            "cmie",
            "estimates the value of each cut or set by paths from it",
            ["cuts", "sets", "branch"],
            spec => new Cmie(spec)
        ) with
        {
            IsCandidate = _ => false,
        };

    public PreparedEstimator Prepare(MarkovProblem problem, Pilot pilot)
    {
        ChainGraph graph = new(problem, pilot.Control);
        Lazy<ThresholdPilot> climb = ThresholdPilot.Of(graph, "level", pilot);
        ((string, string) option, StatePredicate[] sets, int[]? cuts) = _sets.On(problem, () =>
            climb.Value.ThresholdsSpaced(ThresholdPilot.Halving)
        );
        int[] copies = (_branch ?? (cuts is null ? [BranchAtSets] : climb.Value.BalancedFactors(cuts))).ForEach(sets.Length, "branch");
        BranchingRule rule = BranchingRule.AtSets(
            copies,
            cuts is null ? (stage, node) => sets[stage](node.Values) : (stage, node) => node.Level >= cuts[stage]
        );
        return new(
            new(Definition.Name, option, ("branch", EstimatorSpec.List(copies))),
            rule.SamplerOn(graph),
            new BranchingScheme(sets, copies, AreNested: cuts is not null)
        );
    }
}
