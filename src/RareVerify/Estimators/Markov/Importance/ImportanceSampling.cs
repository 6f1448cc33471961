using RareVerify.Estimators.Markov.Paths;
using RareVerify.Models.Markov;
using RareVerify.Models.Markov.Limit;
using RareVerify.Numerics;

namespace RareVerify.Estimators.Markov.Importance;

/// <summary>Runs any change of measure: one path, which scores its likelihood ratio if it goes down.</summary>
internal static class ImportanceSampling
{
    /// <summary>See <see cref="ImportanceScheme.InTheLimit"/> for the last argument.</summary>
    public static PreparedEstimator Prepare(
        EstimatorSpec filled,
        IChangeOfMeasure change,
        MarkovProblem problem,
        Pilot pilot,
        Func<SeriesChain, IChangeOfMeasure>? inTheLimit
    ) =>
        new(
            filled,
            new PathSampler(new(problem, pilot.Control) { Change = change }, walker => Replicate(walker, null)),
            new ImportanceScheme(change) { InTheLimit = inTheLimit }
        );

    /// <param name="walker">On a graph with the change of measure.</param>
    /// <param name="path">Gets the jumps taken.</param>
    public static WideDouble Replicate(Walker walker, List<(Node From, int Jump)>? path)
    {
        (Node node, WideDouble ratio) = (walker.Start, 1);
        while (node.Fate == Fate.Open)
        {
            Row row = walker.RowOf(node);
            int jump = walker.Choose(row);
            path?.Add((node, jump));
            (ratio, node) = (row.Ratios is [] ? ratio : ratio * row.Ratios[jump], row.Target(jump));
        }
        return node.Fate == Fate.Down ? ratio : 0;
    }
}
