using RareVerify.Models;
using RareVerify.Models.Markov;
using RareVerify.Numerics;

namespace RareVerify.Exact.Markov.EstimatorMoments;

/// <summary>What Murray (2014, 6.5, 6.6, 6.8 and appendix B) proves about an estimator's variance, as comparisons of exact ones.</summary>
internal sealed class VarianceOrdering(SchemeMoments moments)
{
    public IEnumerable<Comparison> For(SamplingScheme? scheme) =>
        scheme switch
        {
            ConditionalScheme conditional => [new("pure conditional <= crude", Variance(conditional), Variance(new IndicatorScheme()))],
            BranchingScheme { Sets.Count: > 0 } branching when moments.Of(branching) is ScoreMoments own => For(
                branching,
                own.Moments.Variance
            ),
            _ => [],
        };

    private WideDouble Variance(SamplingScheme scheme) => moments.Of(scheme)!.Value.Moments.Variance;

    private IEnumerable<Comparison> For(BranchingScheme scheme, WideDouble own)
    {
        WideDouble crude = Variance(new IndicatorScheme());
        WideDouble[] conditional = [.. scheme.Sets.Select(set => Variance(new ConditionalScheme(set)))];
        yield return new("pure conditional <= CMIE", conditional[0], own);
        yield return new("CMIE <= crude", own, crude);
        yield return new(
            "a set appended last never raises CMIE's variance",
            own,
            Variance(scheme with { Sets = [.. scheme.Sets.SkipLast(1)] })
        );
        (StatePredicate first, StatePredicate last) = (scheme.Sets[0], scheme.Sets[^1]);
        if (!scheme.AreNested)
        {
            yield return new(
                "added states never raise pure conditional's variance",
                Variance(new ConditionalScheme(state => first(state) || last(state))),
                conditional[^1]
            );
            yield break;
        }
        // Splitting's variance: what each stage adds to pure conditional's, over the paths that share the stage.
        (WideDouble splitting, WideDouble paths) = (conditional[0], 1);
        foreach ((int cut, WideDouble farther) in conditional.Skip(1).Append(crude).Index())
        {
            yield return new("a nearer cut never raises pure conditional's variance", conditional[cut], farther);
            splitting += (farther - conditional[cut]) / (paths *= scheme.Copies[cut]);
        }
        yield return new("CMIE on cuts equals splitting", own, splitting, IsEquality: true);
    }
}
