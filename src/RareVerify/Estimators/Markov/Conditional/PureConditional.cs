using RareVerify.Estimators.Markov.Paths;
using RareVerify.Models.Markov;
using RareVerify.Numerics;

namespace RareVerify.Estimators.Markov.Conditional;

/// <summary>
/// Pure conditional Monte Carlo (Murray 2014, 6.2): a path stops at the first intermediate state, and scores that state's
/// exact value. It needs the oracle, so it is a yardstick for CMIE and no way to solve a new model.
/// </summary>
internal sealed class PureConditional(EstimatorSpec spec) : IEstimator<MarkovProblem>
{
    private readonly IntermediateSets _sets = new(spec);

    public static EstimatorDefinition Definition { get; } =
        ChainEstimators.ForHitting("conditional", Networks.LinkConditional.Summary, ["cuts", "sets"], spec => new PureConditional(
            spec
        )) with
        {
            IsCandidate = _ => false,
        };

    public PreparedEstimator Prepare(MarkovProblem problem, Pilot pilot)
    {
        ((string, string) option, StatePredicate[] sets, _) = _sets.On(problem, () => [problem.LevelOf(problem.Initial) + 1]);
        bool IsIntermediate(ReadOnlySpan<int> state)
        {
            foreach (StatePredicate set in sets)
            {
                if (set(state))
                    return true;
            }
            return false;
        }
        Func<int[], WideDouble> exactValue = pilot.Exact.StateValues();
        ChainGraph graph = new(problem, pilot.Control)
        {
            Score = state => IsIntermediate(state) ? exactValue(state) : default(WideDouble?),
        };
        return new(new(Definition.Name, option), new PathSampler(graph, Replicate), new ConditionalScheme(IsIntermediate));
    }

    private static WideDouble Replicate(Walker walker)
    {
        Node node = walker.Start;
        while (node is { Fate: Fate.Open, Score: null })
            node = walker.Step(new(node)).Node;
        return node.Score ?? (node.Fate == Fate.Down ? 1 : 0);
    }
}
