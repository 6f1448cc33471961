using RareVerify.Estimators.Markov.Paths;
using RareVerify.Models.Markov;
using RareVerify.Numerics;

namespace RareVerify.Estimators.Markov.Importance;

/// <summary>
/// The failure-biasing family. Failures together get the probability rho and repairs the rest, in proportion to their
/// rates; where a state has only one kind, that kind gets everything. The members differ in how failures share theirs.
/// </summary>
/// <param name="rho">The failures' probability.</param>
/// <param name="isBalanced">Whether failures share equally, or by their rates.</param>
/// <param name="isFavoured">Picks the failures that together get <paramref name="favour"/> of the failures' share.</param>
/// <param name="favour">That part.</param>
internal sealed class FailureBiasing(
    WideDouble rho,
    bool isBalanced,
    Func<Jumps, int, bool>? isFavoured = null,
    WideDouble favour = default
) : IAlgebraicChangeOfMeasure
{
    public static IReadOnlyList<EstimatorDefinition> Definitions { get; } =
    [
        Define("fb", "failure biasing: failures share rho by their rates", isBalanced: false),
        Define("bfb", "balanced failure biasing: failures share rho equally", isBalanced: true),
        Define("selective-fb", "favours failures of types that already have one", isBalanced: true, (problem, _) =>
            (jumps, jump) => AddsToAFailedType(jumps, jump, problem.Initial)
        ),
        Define("distance-fb", "favours failures that shorten the way down", isBalanced: true, (problem, pilot) =>
        {
            FailureDistance distances = new(problem, pilot);
            return (jumps, jump) => distances.Distance(jumps.Target(jump)) < distances.Distance(jumps.State);
        }),
    ];

    public void Weigh(Jumps jumps, ReadOnlySpan<Weight> probabilities, Span<Weight> weights)
    {
        int[] failures = [.. jumps.All.Where(jumps.IsFailure)],
            favoured = [.. failures.Where(jump => isFavoured?.Invoke(jumps, jump) == true)];
        // The weights are scaled to add up to 1, and so a group that is alone gets everything.
        WideDouble favouredShare =
            favoured.Length == 0 ? 0
            : favoured.Length == failures.Length ? 1
            : favour;
        Share(1 - rho, [.. jumps.All.Except(failures)], equally: false, probabilities, weights);
        Share(rho * favouredShare, favoured, isBalanced, probabilities, weights);
        Share(rho * (1 - favouredShare), [.. failures.Except(favoured)], isBalanced, probabilities, weights);
    }

    /// <summary>Divides a weight among some jumps, equally or by their probabilities.</summary>
    public static void Share(Weight weight, int[] group, bool equally, ReadOnlySpan<Weight> probabilities, Span<Weight> weights)
    {
        if (group.Length == 0)
            return;
        bool isEven = equally || group.Length == 1;
        Weight unit = weight / (isEven ? group.Length : probabilities.Sum(group));
        foreach (int jump in group)
            weights[jump] = isEven ? unit : unit * probabilities[jump];
    }

    // A type is a variable, and it has a failure when it is away from its initial value.
    private static bool AddsToAFailedType(Jumps jumps, int jump, int[] initial) =>
        Enumerable
            .Range(0, initial.Length)
            .Any(type => jumps.Target(jump)[type] != jumps.State[type] && jumps.State[type] != initial[type]);

    private static EstimatorDefinition Define(
        string name,
        string summary,
        bool isBalanced,
        Func<MarkovProblem, Pilot, Func<Jumps, int, bool>>? favoured = null
    ) => ChainEstimators.ForHitting(name, summary, favoured is null ? ["rho"] : ["rho", "favour"], spec =>
        {
            (WideDouble rho, WideDouble favour) = (spec.Probability("rho") ?? 0.5, spec.Probability("favour") ?? 0.8);
            EstimatorSpec filled = favoured is null ? new(name, ("rho", $"{rho}")) : new(name, ("rho", $"{rho}"), ("favour", $"{favour}"));
            return new FunctionEstimator<MarkovProblem>(
                (problem, pilot) =>
                {
                    FailureBiasing change = new(rho, isBalanced, favoured?.Invoke(problem, pilot), favour);
                    return ImportanceSampling.Prepare(filled, change, problem, pilot, _ => change);
                }
            );
        });
}
