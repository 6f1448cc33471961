using RareVerify.Estimators.Markov.Paths;
using RareVerify.Estimators.Networks.Cuts;
using RareVerify.Models.Markov;
using RareVerify.Models.Markov.Limit;
using RareVerify.Numerics;

namespace RareVerify.Estimators.Markov.Importance;

/// <summary>Jumps in proportion to P(x, y) v(y), where v approximates the value from y. With the exact value, the variance would be zero.</summary>
internal sealed class ZeroVarianceApproximation(Func<Jumps, int, Weight> approximation) : IAlgebraicChangeOfMeasure
{
    private const string LowestOrder = "lowest-order";

    public static EstimatorDefinition Definition { get; } = ChainEstimators.ForHitting("zva", LinkZeroVariance.Summary, ["paths"], spec =>
        {
            string paths = spec.Choice("paths", LowestOrder, "likeliest") ?? LowestOrder;
            return new FunctionEstimator<MarkovProblem>((problem, pilot) => Prepare(paths, problem, pilot));
        });

    public void Weigh(Jumps jumps, ReadOnlySpan<Weight> probabilities, Span<Weight> weights)
    {
        foreach (int jump in jumps.All)
            weights[jump] = jumps.IsLost(jump) ? 0 : probabilities[jump] * approximation(jumps, jump);
    }

    private static PreparedEstimator Prepare(string paths, MarkovProblem problem, Pilot pilot)
    {
        FailureDistance distances = new(problem, pilot);
        ZeroVarianceApproximation change =
            paths == LowestOrder
            && distances.Search is BackwardSearch search
            && DominantPaths.Sums(search, pilot.Control) is WideDouble[] sums
                ? new((jumps, jump) => sums[search.NumberOf(jumps.Target(jump))])
                : new((jumps, jump) => WideDouble.Exp(-distances.LikeliestPathCost(jumps.Target(jump))));
        return ImportanceSampling.Prepare(new(Definition.Name, ("paths", paths)), change, problem, pilot, chain =>
            InTheLimit(paths, chain)
        ) with
        {
            Note = distances.Note,
        };
    }

    private static ZeroVarianceApproximation InTheLimit(string paths, SeriesChain chain)
    {
        Series[] values = paths == LowestOrder ? LimitPaths.LowestOrder(chain) : LimitPaths.Likeliest(chain);
        return new((jumps, jump) => new(values[chain.Listed.States.NumberOf(jumps.Target(jump))]));
    }
}
