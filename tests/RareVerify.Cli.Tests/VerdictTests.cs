using System.Xml.Linq;

namespace RareVerify.Cli.Tests;

/// <summary>Tolerances, required properties and the tally, as the tool takes and reports them.</summary>
public class VerdictTests
{
    private Workspace _work;

    [SetUp]
    public void Open() => _work = new();

    [TearDown]
    public void Close() => _work.Dispose();

    [TestCase("--tolerance", "0", "above 0 and below 1")]
    [TestCase("--tolerance", "-0.1", "above 0 and below 1")]
    [TestCase("--tolerance", "5", "such as 0.01 or 1%")]
    [TestCase("--tolerance", "tight", "not 'tight'")]
    [TestCase("--tolerance", "1e-12", "cannot be below 1e-9")]
    [TestCase("--require", "BRE,BRA", "no robustness property 'BRA'")]
    public void Bad_input_gets_one_line(string option, string value, string cause)
    {
        foreach (var command in new[] { new[] { "check", "bridge", "--estimator", "crude" }, ["verify"] })
        {
            var run = _work.Tool([.. command, option, value]);
            Assert.That(run.Status, Is.EqualTo(2));
            Assert.That(run.Errors.Trim().Split('\n'), Has.One.Items.And.One.Contains(cause));
        }

        var suite = _work.Folder.Write("s.yaml", $"cases:\n  - model: bridge\n    estimators: crude\n    {option[2..]}: {value}\n");
        Assert.That(_work.Tool("verify", suite).Errors, Does.Contain("s.yaml:4").And.Contain(cause));
    }

    [Test]
    public void A_cases_tolerance_comes_before_the_commands_and_that_before_the_suites()
    {
        var suite = _work.Folder.Write(
            "s.yaml",
            """
            tolerance: 20%
            cases:
              - &case { model: bridge, set: { eps: 0.4 }, estimators: crude, checks: bias, replications: 1e4 }
              - { <<: *case, tolerance: 0.3 }
            """
        );
        IEnumerable<string> Commands(Run run) =>
            run.Json.GetProperty("cases").EnumerateArray().Select(one => $"{one.GetProperty("command")}");
        Assert.That(Commands(_work.Tool("verify", suite)), Has.One.Contains("--tolerance 0.2").And.One.Contains("--tolerance 0.3"));
        var strict = _work.Tool("verify", suite, "--tolerance", "0.001");
        Assert.That(Commands(strict), Has.One.Contains("--tolerance 0.001").And.One.Contains("--tolerance 0.3"));
        Assert.That($"{strict.Json.GetProperty("headline")}", Is.EqualTo("INCONCLUSIVE: bias"));
    }

    [TestCase("check", "m=6", "k=5", "--checks", "robustness", 1)]
    [TestCase("check", "m=14", "k=13", "--checks", "robustness", 0)]
    [TestCase("robustness", "m=6", "k=5", "--seed", "1", 0)]
    [TestCase("robustness", "m=6", "k=5", "--require", "none", 0)]
    [TestCase("robustness", "m=14", "k=13", "--require", "bre,BNA", 1)]
    [TestCase("robustness", "m=14", "k=12", "--require", "BRE,BNA", 0)]
    public void Required_properties_decide_the_status(string command, string m, string k, string option, string value, int status) =>
        Assert.That(
            _work.Tool(command, "two-paths", "--set", m, "--set", k, "--estimator", "fb", option, value).Status,
            Is.EqualTo(status)
        );

    [Test]
    public void A_lost_property_is_a_regression_although_nobody_required_it()
    {
        foreach (var estimator in new[] { "bfb", "fb" })
            _work.Tool("robustness", "two-paths", "--set", "m=10", "--set", "k=9", "--estimator", estimator);
        var (lost, gained) = (_work.Tool("compare", "1", "2"), _work.Tool("compare", "2", "1"));
        Assert.That((lost.Status, gained.Status), Is.EqualTo((1, 0)));
        Assert.That(lost.Finding("robustness").Message, Does.StartWith("Lost: BRE"));
    }

    [Test]
    public void A_known_weakness_counts_as_a_pass_nowhere()
    {
        var suite = _work.Folder.Write(
            "s.yaml",
            """
            cases:
              - { model: bridge, set: { eps: 0.4 }, estimators: crude, checks: bias, replications: 1e4 }
              - { model: mm1, estimators: zva, checks: [variance, tail], expect: { variance: fail }, replications: 1e3 }
              - { model: three-component, estimators: crude, checks: robustness, expect: { BRE: fails } }
            """
        );
        var (junit, report) = (_work.Folder.PathOf("j.xml"), _work.Folder.PathOf("r.html"));
        var run = _work.Tool("verify", suite, "--junit", junit, "--out", report);
        Assert.That(run.Status, Is.Zero, run.Output);
        Assert.That(run.Json.GetProperty("tally").EnumerateObject().Select(count => count.Value.GetInt32()), Is.EqualTo([1, 0, 0, 2]));
        Assert.That($"{run.Json.GetProperty("headline")}", Does.Match(@"^PASS: bias within -[\d.]+% to \+[\d.]+%$"));
        Assert.That(
            File.ReadAllText(report),
            Does.Contain("3 cases: 1 pass, 2 known weaknesses")
                .And.Contain("2 known weaknesses</span>")
                .And.Contain("The largest values")
        );
        var xml = XDocument.Load(junit);
        Assert.That(xml.Descendants("skipped").Count(), Is.EqualTo(3));
        Assert.That(xml.Descendants("property").Select(one => (string)one.Attribute("value")), Is.EqualTo(["1", "0", "0", "2"]));
    }

    [Test]
    public void Every_network_estimator_is_settled_at_once_where_links_are_sure(
        [Values("0", "1")] string eps,
        [Values("splitting-cp", "splitting-cp:variant=fixed", "creation", "permutation", "merge", "rvr", "zva", "conditional")]
            string estimator
    )
    {
        var run = _work.Tool("check", "bridge", "--set", $"eps={eps}", "--estimator", estimator);
        Assert.That(run.Status, Is.Zero, run.Output + run.Errors);
        Assert.That(run.Json.GetProperty("cases")[0].GetProperty("replications").GetInt64(), Is.AtMost(10_000));
    }
}
