using RareVerify.Estimators.Markov.Paths;
using RareVerify.Estimators.Markov.Splitting;
using RareVerify.Models;
using RareVerify.Models.Markov;
using RareVerify.Models.Markov.Measures;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Markov;

/// <summary>Crude Monte Carlo on a chain, for every measure that is a mean: one path, with the chain's own probabilities.</summary>
internal sealed class ChainCrude : IEstimator<MarkovProblem>
{
    public static EstimatorDefinition Definition { get; } =
        EstimatorDefinition.For(
            "crude",
            Networks.NetworkCrude.Summary,
            [],
            _ => new ChainCrude(),
            (MarkovProblem problem) => RestartTrials.Scores(problem.Measure)
        );

    /// <summary>For a probability that is 1 or 0 because the start is down or cannot lead there; else null.</summary>
    public static PreparedEstimator? IfSettledAtStart(MarkovProblem problem, Pilot pilot) =>
        problem.Measure.Form.Score == Score.FirstEntry && new ChainGraph(problem, pilot.Control).Start.Fate != Fate.Open
            ? new ChainCrude().Prepare(problem, pilot)
            : null;

    public PreparedEstimator Prepare(MarkovProblem problem, Pilot pilot)
    {
        bool isIndicator = problem.Measure.Form.Score == Score.FirstEntry || problem.Measure.Is(MeasureDefinition.UnavailabilityAtTime);
        ChainGraph graph = new(problem, pilot.Control);
        ISampler oneByOne = RestartTrials.Crude(problem.Measure).SamplerOn(graph, pilot.Control);
        return new(new(Definition.Name), LaneSampler.InPlaceOf(oneByOne, graph), isIndicator ? new IndicatorScheme() : null);
    }
}
