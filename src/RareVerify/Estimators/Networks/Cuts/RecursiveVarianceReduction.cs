using RareVerify.Models.Networks;
using RareVerify.Numerics;

namespace RareVerify.Estimators.Networks.Cuts;

/// <summary>
/// Our version of recursive variance reduction. After series-parallel reductions, the likeliest cut fails whole with a known probability,
/// or else one of its links is the first that works. One of those cases is drawn, and the same is done on the network that it leaves.
/// </summary>
/// <param name="isPlain">Whether a case is drawn by its own probability, and not by its approximate contribution to Q.</param>
/// <param name="floor">See <see cref="Fork"/>.</param>
internal sealed class RecursiveVarianceReduction(bool isPlain, double floor)
{
    public static EstimatorDefinition Definition { get; } =
        EstimatorDefinition.For("rvr", "conditions recursively on the likeliest cut", ["branching", "floor"], spec =>
        {
            string branching = spec.Choice("branching", "approximate", "plain") ?? "approximate";
            double floor = CutEstimators.Floor(spec) ?? (branching == "plain" ? 0 : 1e-3);
            return CutEstimators.From(new("rvr", ("branching", branching), ("floor", $"{(WideDouble)floor}")), network =>
                new RecursiveVarianceReduction(branching == "plain", floor).At(new(network))
            );
        }) with
        {
            // On a large dense network every replication takes thousands of flows, and merge is far better.
            IsCandidate = problem =>
                problem is not NetworkProblem { Links.Count: > 400 } network || network.Links.Count <= 4 * network.NodeCount,
        };

    private Fork At(Reduced network)
    {
        (WideDouble failed, WideDouble weight, OpenNetwork core) = network.Parts;
        (List<Way> ways, WideDouble noneYet, long work) = ([], weight, network.Work);
        int[] cut = network.Cut?.Links ?? [];
        foreach ((int rank, int link) in cut.Index())
        {
            Reduced Case() => new(core.After(cut.AsSpan(0, rank), link));
            (WideDouble probability, noneYet) = (noneYet * core.Links[link].Works, noneYet * core.Links[link].Fails);
            Reduced? left = isPlain ? null : Case();
            work += left?.Work ?? 0;
            ways.Add(new(probability, probability * (left?.Approximation ?? 1), () => At(left ?? Case())));
        }

        return new(cut is [] ? failed : failed + noneYet, ways, floor, work, (isPlain ? 1L : ways.Count) * core.Links.Length);
    }

    private sealed class Reduced
    {
        public Reduced(OpenNetwork network)
        {
            Parts = SeriesParallel.Of(network);
            Cut = Parts.Core.IsConnected ? null : new(Parts.Core);
            Work = (4 * network.Links.Length) + (Cut?.Work ?? 0);
        }

        public SeriesParallel Parts { get; }

        public LikeliestCut? Cut { get; }

        public long Work { get; }

        public WideDouble Approximation => Parts.Failed + (Parts.Weight * (Cut?.Approximation ?? 0));
    }
}
