using RareVerify.Checks;
using RareVerify.Estimators;
using RareVerify.Numerics;
using RareVerify.Reports.Comparing;
using RareVerify.Reports.Html.Views;
using RareVerify.Studies;
using RareVerify.Studies.Results;
using static RareVerify.Reports.Tests.ExampleRun;

namespace RareVerify.Reports.Tests.Html;

public class RankingTests
{
    [Test]
    public void Estimators_rank_by_variance_times_work_and_share_a_rank_where_intervals_meet()
    {
        static CaseResult Costing(string name, double relativeVariance, long workEach, Verdict verdict = Verdict.Pass) =>
            Case("ring", name, verdict) with
            {
                Exact = 1e-200,
                ExactVariance = relativeVariance * (WideDouble)1e-200 * 1e-200,
                Work = 100 * workEach,
            };
        var run = Of(
            Costing("dear", 1, 1000),
            Costing("wrong", 1e-6, 1, Verdict.Fail),
            Costing("close", 11, 10),
            Costing("cheap", 100, 1),
            Costing("program", 4, 0),
            Costing("perfect", 0, 50),
            Case("star", "alone")
        );
        var rows = new RunView(1, run, []).Rankings.Single().Rows;
        Assert.That(
            rows.Select(row => $"{row.Rank} {row.Case.Estimator}: {row.Cost}"),
            Is.EqualTo(
                new[]
                {
                    "1 perfect: 0",
                    "2 cheap: 100 (67.6 to 148)",
                    "2 close: 110 (74.3 to 163)",
                    "4 dear: 1000 (676 to 1480)",
                    " program: work not counted; relative variance 4",
                    " wrong: not ranked",
                }
            )
        );
        Assert.That(rows.Take(4).Select(row => double.Parse(row.Bar[1], System.Globalization.CultureInfo.InvariantCulture)), Is.Ordered);
    }

    [TestCase(0.5, "2530 (1710 to 3740) *")]
    [TestCase(1e-6, "1.01e-8 or far more *")]
    public void A_sampled_variance_is_marked_and_a_nearly_constant_sample_gets_no_interval(double spread, string cost)
    {
        WideDouble[] values = [.. Enumerable.Range(0, 100).Select(n => (WideDouble)(1 + (n % 2 == 0 ? spread : -spread)))];
        var sampled = Case("ring", "sampled") with { Exact = 1, Sample = SampleSummary.Of(values) };
        Assert.That(new RunView(1, Of(sampled, Weakness("ring", "fb")), []).Rankings.Single().Rows[0].Cost, Is.EqualTo(cost));
    }

    // One draw gives the value 2U, whose relative variance is 1/3.
    [Test]
    public void The_interval_of_a_sampled_cost_covers_at_least_as_often_as_it_claims()
    {
        var twiceUniform = Estimator.Of<Models.Problem>("2u", (_, random) => 2 * random.Uniform());
        var covering = Enumerable
            .Range(1, 200)
            .Select(seed =>
                Verification.Check(
                    twiceUniform,
                    Model.WithValue(1),
                    new()
                    {
                        Seed = (ulong)seed,
                        Replications = 500,
                        Checks = ["tail"],
                    }
                )
            )
            .Select(result => Efficiency.RelativeVarianceTimesWork(result.Run.Cases[0]).Interval)
            .ToArray();
        Assert.That(covering.Count(interval => interval.Lower < 1.0 / 3 && interval.Upper > 1.0 / 3), Is.GreaterThanOrEqualTo(190));
        Assert.That(covering.Select(interval => (interval.Upper / interval.Lower).ToDouble()), Is.All.LessThan(1.6));
    }
}
