using RareVerify.Numerics;

namespace RareVerify.Estimators.Networks.Cuts;

/// <summary>
/// Our version of the zero-variance approximation on networks. Links are sampled one by one, each state in proportion to its
/// probability times that of the likeliest cut which it leaves.
/// </summary>
/// <param name="floor">See <see cref="Fork"/>.</param>
internal sealed class LinkZeroVariance(double floor)
{
    /// <summary>Of the method on any model.</summary>
    public const string Summary = "zero-variance approximation, from the dominant paths or cuts";

    public static EstimatorDefinition Definition { get; } = EstimatorDefinition.For("zva", Summary, ["floor"], spec =>
        {
            double floor = CutEstimators.Floor(spec) ?? 0;
            return CutEstimators.From(new("zva", ("floor", $"{(WideDouble)floor}")), network => new LinkZeroVariance(floor).At(network));
        }) with
    { IsCandidate = _ => false };

    private Fork At(OpenNetwork network)
    {
        long work = 0;
        Way Case(OpenNetwork left, WideDouble probability)
        {
            LikeliestCut? cut = left.Links is [] ? null : new(left);
            work += left.Links.Length + (cut?.Work ?? 0);
            return new(probability, probability * (cut?.Probability ?? (left.IsApart ? 1 : 0)), () => At(left));
        }

        Way[] ways = network.Links is [Undecided link, ..]
            ? [Case(network.After([0], null), link.Fails), Case(network.After([], 0), link.Works)]
            : [];
        return new(network.IsApart ? 1 : 0, ways, floor, work, (long)ways.Length * network.Links.Length);
    }
}
