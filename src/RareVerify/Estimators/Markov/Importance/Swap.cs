using RareVerify.Estimators.Markov.Paths;
using RareVerify.Models.Markov;

namespace RareVerify.Estimators.Markov.Importance;

/// <summary>
/// For queues: arrivals and departures swap their total rates wherever departures are the faster. An arrival raises the
/// level and a departure lowers it; any other jump keeps its probability.
/// </summary>
internal sealed class Swap : IAlgebraicChangeOfMeasure
{
    public static EstimatorDefinition Definition { get; } =
        ChainEstimators.ForHitting("swap", "swaps the rates of arrivals and departures", [], spec => new FunctionEstimator<MarkovProblem>(
            (problem, pilot) => ImportanceSampling.Prepare(spec, new Swap(), problem, pilot, _ => new Swap())
        ));

    public void Weigh(Jumps jumps, ReadOnlySpan<Weight> probabilities, Span<Weight> weights)
    {
        int[] arrivals = [.. jumps.All.Where(jumps.IsFailure)],
            departures = [.. jumps.All.Where(jump => jumps.LevelAfter(jump) < jumps.Level)];
        probabilities.CopyTo(weights);
        if (arrivals.Length == 0)
            return;
        (Weight up, Weight down) = (probabilities.Sum(arrivals), probabilities.Sum(departures));
        FailureBiasing.Share(Weight.Max(up, down), arrivals, equally: false, probabilities, weights);
        FailureBiasing.Share(Weight.Min(up, down), departures, equally: false, probabilities, weights);
    }
}
