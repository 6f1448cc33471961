using RareVerify.Models;
using RareVerify.Models.Elementary;

namespace RareVerify.Exact.Elementary;

internal sealed class ElementaryReference(ElementaryProblem problem, Solver solver) : Reference(problem, solver)
{
    // The shifted exponential's scheme is importance sampling, of which theory promises nothing.
    public override IReadOnlyList<Comparison> Comparisons(SamplingScheme? scheme) =>
        scheme is ThesisScheme && problem is not ShiftedExponential ? NoWorseThanNext(("conditional", scheme)) : [];

    protected override ScoreMoments? ComputeMoments(SamplingScheme scheme) =>
        ScoreMoments.Of(ElementaryOracle.MomentsOf(problem, scheme)) ?? base.ComputeMoments(scheme);
}
