using RareVerify.Estimators.Markov.Paths;
using RareVerify.Models.Markov;
using RareVerify.Numerics;

namespace RareVerify.Estimators.Markov.Importance;

/// <summary>
/// For queues: arrivals and departures swap their total rates wherever departures are the faster. An arrival raises the
/// level and a departure lowers it; any other jump keeps its probability.
/// </summary>
internal sealed class Swap : IChangeOfMeasure
{
    public static EstimatorDefinition Definition { get; } =
        ChainEstimators.ForHitting("swap", "swaps the rates of arrivals and departures", [], spec => new FunctionEstimator<MarkovProblem>(
            (problem, pilot) => ImportanceSampling.Prepare(spec, new Swap(), problem, pilot)
        ));

    public void Weigh(Jumps jumps, Span<WideDouble> weights)
    {
        int[] arrivals = [.. jumps.All.Where(jumps.IsFailure)],
            departures = [.. jumps.All.Where(jump => jumps.LevelAfter(jump) < jumps.Level)];
        (WideDouble up, WideDouble down) = (
            WideDouble.Sum(arrivals.Select(jumps.Probability)),
            WideDouble.Sum(departures.Select(jumps.Probability))
        );
        foreach (int jump in jumps.All)
            weights[jump] = jumps.Probability(jump);
        if (up.IsZero || up >= down)
            return;
        FailureBiasing.Share(down, arrivals, equally: false, jumps, weights);
        FailureBiasing.Share(up, departures, equally: false, jumps, weights);
    }
}
