using RareVerify.Estimators;
using RareVerify.Estimators.Contest;
using RareVerify.Numerics;
using RareVerify.Sampling;
using RareVerify.Studies.Estimates;

namespace RareVerify.Tests.Studies;

public class CrossCheckTests
{
    private static readonly Trial Winner = TrialAround(1e-9, Family.ImportanceSampling);

    [Test]
    public void A_rival_that_disagrees_gives_a_warning_and_an_interval_that_spans_both([Values(5e-10, 3e-9)] double rival)
    {
        var check = Against(TrialAround(rival, Family.Splitting));
        var interval = check.Widened(ConfidenceInterval.Of(Winner.Summary));
        Assert.That(check.Warning, Does.Contain("One of them lacks paths"));
        Assert.That(interval.Lower.ToDouble(), Is.LessThan(Math.Min(1e-9, rival)));
        Assert.That(interval.Upper.ToDouble(), Is.GreaterThan(Math.Max(1e-9, rival)));
    }

    [Test]
    public void A_rival_of_the_same_family_confirms_nothing() =>
        Assert.That(Against(TrialAround(1e-9, Family.ImportanceSampling)).Warning, Does.Contain("nothing confirms"));

    [Test]
    public void A_rival_that_agrees_only_roughly_gives_a_warning() =>
        Assert.That(Against(TrialAround(1e-9, Family.Splitting, replications: 50)).Warning, Does.Contain("only roughly"));

    [Test]
    public void A_rival_that_agrees_outweighs_a_low_one_but_not_a_high_one()
    {
        var agreeing = TrialAround(1e-9, Family.Renewal);
        Assert.That(Against(agreeing, TrialAround(5e-10, Family.Splitting)).Warning, Is.Null);
        Assert.That(Against(agreeing, TrialAround(3e-9, Family.Splitting)).Warning, Is.Not.Null);
    }

    [Test]
    public void Digits_that_no_rival_can_see_get_a_warning()
    {
        var nearlyConstant = Winner.Summary with { Squares = 1e-12 * Winner.Summary.Squares };
        var winner = Winner.Estimator with { Picked = Winner, Rivals = [TrialAround(1e-9, Family.Renewal)] };
        Assert.That(CrossCheck.Of(winner, nearlyConstant, hasExactValue: false).Warning, Does.Contain("only roughly"));
    }

    private static CrossCheck Against(params Trial[] rivals) =>
        CrossCheck.Of(Winner.Estimator with { Picked = Winner, Rivals = rivals }, Winner.Summary, hasExactValue: false);

    private static Trial TrialAround(double mean, Family family, int replications = 1000)
    {
        UniformSampler sampler = new(mean);
        var totals = Sample.Draw(sampler, StreamKey.FromSeed(1).For($"{family}"), replications, new()).Totals;
        return new(new PreparedEstimator(new($"{family}"), sampler), family, totals, null);
    }

    private sealed class UniformSampler(double mean) : ISampler
    {
        public long Sample(RandomStream random, Span<WideDouble> replications, SampleDetails details)
        {
            foreach (ref var replication in replications)
                replication = 2 * mean * random.Uniform();
            return replications.Length;
        }
    }
}
