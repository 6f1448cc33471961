using RareVerify.Estimators.Markov.Paths;
using RareVerify.Models.Markov;
using RareVerify.Models.Markov.Limit;
using RareVerify.Numerics;
using RareVerify.Sampling;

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
        new(filled, new Sampler(new(problem, pilot.Control) { Change = change }), new ImportanceScheme(change) { InTheLimit = inTheLimit });

    /// <param name="walker">On a graph with the change of measure.</param>
    /// <param name="node">Where the path is.</param>
    /// <param name="path">Gets the jumps taken.</param>
    public static WideDouble Replicate(Walker walker, Node node, List<(Node From, int Jump)>? path)
    {
        WideDouble ratio = 1;
        while (node.Fate == Fate.Open)
        {
            Row row = walker.RowOf(node);
            int jump = walker.Choose(row);
            path?.Add((node, jump));
            (ratio, node) = (row.Ratios is [] ? ratio : ratio * row.Ratios[jump], row.Target(jump));
        }
        return node.Fate == Fate.Down ? ratio : 0;
    }

    private sealed class Sampler(ChainGraph graph) : ISampler
    {
        // For fewer paths, most of the steps drawn in the table would go unused.
        private const int FewestForTable = 64;

        private readonly PathSampler _plain = new(graph, walker => Replicate(walker, walker.Start, null));
        private readonly Lazy<PathTable> _table = new(() => new(graph));

        public double Slowdown => graph.Slowdown;

        public long Sample(RandomStream random, Span<WideDouble> replications, SampleDetails? details)
        {
            if (replications.Length < FewestForTable || random.IsReplayed || graph.Start.Fate != Fate.Open)
                return _plain.Sample(random, replications, details);
            Walker walker = new(graph, random);
            return _table.Value.Sample(walker, replications) + walker.Work;
        }
    }
}
