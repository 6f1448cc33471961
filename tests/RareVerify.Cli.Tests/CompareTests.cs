using System.Xml.Linq;
using static RareVerify.Cli.Tests.Workspace;

namespace RareVerify.Cli.Tests;

public class CompareTests
{
    private Workspace _work;

    [SetUp]
    public void Open() => _work = new();

    [TearDown]
    public void Close() => _work.Dispose();

    [Test]
    public void A_new_bias_is_a_regression_and_its_cure_is_none()
    {
        _work.Check(Exponentials(50_000));
        _work.Check(Exponentials(50_000, 2).Select(value => 1.05 * value), "1", "--seed", "2");
        var run = _work.Tool("compare", "1", "--junit", _work.Folder.PathOf("c.xml"), "--out", _work.Folder.PathOf("c.html"));
        Assert.That((run.Status, run.Finding("verdict").Verdict, run.Finding("shift").Verdict), Is.EqualTo((1, "fail", "fail")));
        Assert.That(XDocument.Load(_work.Folder.PathOf("c.xml")).Descendants("failure").Count(), Is.EqualTo(2));
        Assert.That(
            File.ReadAllText(_work.Folder.PathOf("c.html")),
            Does.Contain("Against run 1").And.Contain("bias has gone from pass to fail")
        );
        Assert.That(
            _work.Tool("compare", "2", "1") is var cure && cure.Status == 0 ? cure.Finding("shift").Message : "",
            Does.Contain("towards the exact value")
        );
    }

    [TestCase(2, 1)]
    [TestCase(1.1, 0)]
    [TestCase(0.5, 0)]
    public void A_larger_variance_with_the_right_mean_is_a_regression(double variance, int status)
    {
        _work.Check(Exponentials(50_000));
        _work.Check(Exponentials(50_000, 2).Select(value => 1 + (Math.Sqrt(variance) * (value - 1))));
        var run = _work.Tool("compare", "1", "2");
        var ratio = run.Json.GetProperty("cases")[0].GetProperty("varianceRatio");
        Assert.That(run.Status, Is.EqualTo(status), run.Output);
        Assert.That(1 / variance, Is.InRange(0.97 * ratio.GetProperty("lower").GetDouble(), 1.03 * ratio.GetProperty("upper").GetDouble()));
    }

    // The bias is just detectable, so the seed decides whether it fails.
    [Test]
    public void A_new_seed_alone_is_no_regression_even_where_it_flips_the_verdict()
    {
        var seeds = Enumerable.Range(1, 8).ToArray();
        var statuses = seeds
            .Select(seed => _work.Check(Exponentials(10_000, (ulong)seed).Select(value => 1.04 * value), "1", "--seed", $"{seed}").Status)
            .ToArray();
        Assert.That(statuses.Distinct(), Is.EquivalentTo(new[] { 0, 1 }));
        // A failure that is new is inconclusive, and every other pair passes.
        Assert.That(
            from first in seeds
            from second in seeds
            select _work.Tool("compare", $"{first}", $"{second}").Status,
            Is.EqualTo(from first in statuses from second in statuses select (first, second) == (0, 1) ? 3 : 0)
        );
    }

    [Test]
    public void A_variant_is_held_against_its_base_at_equal_work()
    {
        foreach (
            var estimator in new[]
            {
                "splitting-cp:levels=14,effort=100",
                "splitting-cp:levels=14,effort=50",
                "splitting-cp:levels=4,effort=100",
            }
        )
        {
            _work.Tool("check", "bridge", "--estimator", estimator, "--replications", "3000", "--checks", "bias");
        }

        Assert.That(
            (_work.Tool("compare", "1", "2").Status, _work.Tool("compare", "1", "3").Finding("efficiency").Verdict),
            Is.EqualTo((0, "fail"))
        );
    }

    [Test]
    public void Two_estimators_get_the_variance_ratio_of_the_thesis_with_no_crude_hits()
    {
        _work.Tool(
            "verify",
            _work.Folder.Write("s.yaml", "cases: [{model: three-component, set: {eps: 1e-6}, estimators: [crude, bfb], replications: 1e4}]")
        );
        var run = _work.Tool("compare", "1", "--base-estimator", "crude", "--estimator", "bfb");
        var compared = run.Json.GetProperty("cases")[0];

        // gamma is about 2 eps^2. Under bfb a path goes down one time in four, so its variance is 3 gamma^2.
        Assert.That(run.Status, Is.Zero);
        AssertClose(compared.GetProperty("varianceRatio").GetProperty("value").GetDouble(), 1 / 6e-12, 1e-4);
        Assert.That(compared.GetProperty("speedUp").GetProperty("value").GetDouble(), Is.Positive);
    }

    [Test]
    public void Runs_with_nothing_in_common_are_refused()
    {
        _work.Check(Exponentials(100));
        _work.Check(Exponentials(100), "2");
        Assert.That(
            _work.Tool("compare", "1", "2"),
            Has.Property("Status").EqualTo(2).And.Property("Errors").Contains("no case in common")
        );
        Assert.That(_work.Tool("compare", "7").Errors, Does.Contain("there is no run 7"));
    }
}
