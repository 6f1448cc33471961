using RareVerify.Estimators.Elementary;
using RareVerify.Estimators.Markov;
using RareVerify.Estimators.Markov.Conditional;
using RareVerify.Estimators.Markov.Importance;
using RareVerify.Estimators.Markov.Regenerative;
using RareVerify.Estimators.Markov.Splitting;
using RareVerify.Estimators.Networks;
using RareVerify.Estimators.Networks.Cuts;
using RareVerify.Models;

namespace RareVerify.Estimators;

internal static class EstimatorRegistry
{
    /// <summary>Auto tries them in this order: first those that most often win, or cost least to judge.</summary>
    public static IReadOnlyList<EstimatorDefinition> All { get; } =
    [
        Auto.Definition,
        RecursiveVarianceReduction.Definition,
        NetworkCrude.Definition,
        Creation.Definition,
        SplittingCp.Definition,
        .. RepairOrder.Definitions,
        LinkZeroVariance.Definition,
        LinkConditional.Definition,
        Msis.Definition,
        Forcing.Definition,
        ZeroVarianceApproximation.Definition,
        Swap.Definition,
        .. FailureBiasing.Definitions,
        FixedSplitting.Definition,
        FixedEffort.Definition,
        Restart.Definition,
        BalancedLikelihoodRatio.Definition,
        CrossEntropy.Definition,
        ChainCrude.Definition,
        PureConditional.Definition,
        Cmie.Definition,
        .. PathCmie.Definitions,
        .. TimeToFailure.Definitions,
        .. Empirical.Definitions,
        .. ElementaryEstimators.Definitions,
    ];

    /// <summary>Checks the name and options against the problem now, and gives the step that prepares the estimator.</summary>
    public static Func<Pilot, PreparedEstimator> Bind(EstimatorSpec spec, Problem problem)
    {
        EstimatorDefinition[] applicable = [.. All.Where(definition => definition.Applies(problem))];
        EstimatorDefinition found = applicable.FirstOrDefault(definition => definition.Name == spec.Name)
            ?? throw new InputException(
                $"there is no estimator '{spec.Name}' for {problem.Kind}; choose from {string.Join(", ", applicable.Select(definition => definition.Name))}"
                    + (spec.Name.Contains('=') ? "; in a YAML list, put an estimator that has several options in quotes" : "")
            );
        if (!found.ForwardsOptions)
            spec.RequireOnly(found.Options);
        return found.Bind(spec, problem);
    }
}
