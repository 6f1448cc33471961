using RareVerify.Estimators.Contest;
using RareVerify.Models;

namespace RareVerify.Estimators;

/// <summary>An entry of the registry. One name may have an entry for each model kind.</summary>
/// <param name="Name">As users write it.</param>
/// <param name="Summary">What it does, in a phrase.</param>
/// <param name="Options">The keys that it takes.</param>
/// <param name="Applies">Whether it can run on a problem.</param>
/// <param name="Bind">Checks the options' values, and gives the step that prepares the estimator.</param>
internal sealed record EstimatorDefinition(
    string Name,
    string Summary,
    IReadOnlyList<string> Options,
    Func<Problem, bool> Applies,
    Func<EstimatorSpec, Problem, Func<Pilot, PreparedEstimator>> Bind
)
{
    /// <summary>Whether auto tries it on a problem. One that needs the oracle, or that another covers, is left out.</summary>
    public Func<Problem, bool> IsCandidate { get; init; } = _ => true;

    /// <summary>Null where auto makes no cross-check.</summary>
    public Family? Family { get; init; }

    /// <summary>Whether it hands options that it does not know to another estimator, and so checks them itself.</summary>
    public bool ForwardsOptions { get; init; }

    public static EstimatorDefinition For<T>(
        string name,
        string summary,
        string[] options,
        Func<EstimatorSpec, IEstimator<T>> create,
        Func<T, bool>? applies = null
    )
        where T : Problem =>
        new(
            name,
            summary,
            options,
            problem => problem is T typed && (applies is null || applies(typed)),
            (spec, problem) =>
            {
                IEstimator<T> estimator = create(spec);
                return pilot => estimator.Prepare((T)problem, pilot);
            }
        );
}
