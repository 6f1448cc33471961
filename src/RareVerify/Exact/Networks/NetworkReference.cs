using RareVerify.Models;
using RareVerify.Models.Networks;

namespace RareVerify.Exact.Networks;

internal sealed class NetworkReference(GeneralNetworkProblem network, Solver solver) : Reference(network, solver)
{
    public override Diagram? Diagram => field ??= CutDiagram.Of(network, Cuts);

    public override IReadOnlyList<Cut> Cuts(int count) => new LikeliestCuts(network, Solver.Control).First(count);

    public override IReadOnlyList<Comparison> Comparisons(SamplingScheme? scheme) =>
        scheme switch
        {
            RepairOrderScheme => NoWorseThanNext(("merge", new RepairOrderScheme(true)), ("permutation", new RepairOrderScheme(false))),
            LinkConditionalScheme { Links.Count: > 1 } links => NoWorseThanNext(
                ("conditional on all but its last link", new LinkConditionalScheme([.. links.Links.SkipLast(1)])),
                ("conditional", scheme)
            ),
            LinkConditionalScheme => NoWorseThanNext(("conditional", scheme)),
            _ => [],
        };

    protected override ScoreMoments? ComputeMoments(SamplingScheme scheme) =>
        scheme switch
        {
            CreationSplittingScheme splitting => ScoreMoments.Of(CreationSplittingMoments.Of(network, splitting)),
            RepairOrderScheme order => ScoreMoments.Of(RepairOrderMoments.Of(network, order)),
            LinkConditionalScheme links when network is NetworkProblem undirected => ScoreMoments.Of(
                LinkConditionalMoments.Of(undirected, links, given => Solver.Auxiliary.Solve(given).Value)
            ),
            _ => base.ComputeMoments(scheme),
        };
}
