using RareVerify.Exact;
using RareVerify.Formats;
using RareVerify.Studies;
using RareVerify.Studies.Cases;
using RareVerify.Studies.Suites;

namespace RareVerify.Tests.Studies;

public class SuiteTests
{
    [Test]
    public void Lists_make_a_case_for_each_combination()
    {
        var suite = SuiteReader.Read(
            new SourceText(
                Path.Combine("studies", "s.yaml"),
                """
                name: backbone
                cases:
                  - &first
                    model: geant.graphml
                    terminals: [UK, "Washington, DC"]
                    set: { eps: [1e-2, 1e-6] }
                    estimators: [splitting-cp, "splitting-cp:levels=20,effort=500"]
                    checks: [bias, schruben]
                    replications: 1e6
                  - { <<: *first, model: bridge, terminals: all, estimators: crude, set: { eps: 0.1 } }
                """
            ),
            new()
        );
        var geant = Path.Combine("studies", "geant.graphml") + " terminals=UK,\"Washington, DC\"";
        Assert.That(
            suite.Cases.Select(next => next.Name),
            Is.EqualTo(
                new[]
                {
                    $"{geant} eps=1e-2 splitting-cp",
                    $"{geant} eps=1e-2 splitting-cp:levels=20,effort=500",
                    $"{geant} eps=1e-6 splitting-cp",
                    $"{geant} eps=1e-6 splitting-cp:levels=20,effort=500",
                    "bridge terminals=all eps=0.1 crude",
                }
            )
        );
        Assert.That(suite.Cases.Select(next => (next.Replications, next.Checks.Count)), Is.All.EqualTo(((long?)1_000_000, 2)));
    }

    [Test]
    public void A_case_may_ask_any_measure_of_a_chain()
    {
        var suite = SuiteReader.Read(
            new SourceText(
                "s.yaml",
                """
                cases:
                  - { model: mm1, measure: unreliability, time: 1e2, down: n>=N, estimators: crude }
                  - { model: mm1, property: 'P=? [F<=100 "down"]', estimators: crude }
                """
            ),
            new()
        );
        Assert.That(
            suite.Cases.Select(next => ExactValue.Of(Model.Load(next.Model).Problem).Value.ToString(12)),
            Is.EqualTo(new[] { "0.0213969185111", "0.0213969185111" })
        );
    }

    [TestCase("cases:\n  - model: mm1\n    down: !up\n", 3, "single quotes")]
    [TestCase("cases:\n  - model: mm1\n    down: m=1\n    estimators: crude\n", 2, "no variable, constant or formula m")]
    [TestCase("", 1, "empty")]
    [TestCase("name: x\n", 1, "needs 'cases'")]
    [TestCase("cases: []\n", 1, "cases is empty")]
    [TestCase("cases:\n  - model: bridge\n", 2, "needs 'estimators'")]
    [TestCase("cases:\n  - model: bridge\n    estimator: crude\n", 3, "no key 'estimator'")]
    [TestCase("cases:\n  - model: bridge\n    model: bridge\n", 3, "given twice")]
    [TestCase("cases:\n  - model: bridge\n    estimators: crude\n    checks: [bais]\n", 4, "no check 'bais'")]
    [TestCase("cases:\n  - model: bridge\n    estimators: crude\n    replications: 1.5\n", 4, "whole number")]
    [TestCase("cases:\n  - model: bridge\n    estimators: [splitting-cp:levels=2,effort=5]\n", 2, "in quotes")]
    [TestCase(
        "cases:\n  - model: bridge\n    estimators: crude\n  - model: gone.csv\n    estimators: crude\n",
        4,
        "gone.csv: no such file"
    )]
    [TestCase("cases:\n  - model: bridge\n    estimators: crude\n    set: {eps: tiny}\n", 2, "'tiny', which is not a number")]
    [TestCase("cases:\n\t- model: bridge\n", 2, "not valid YAML")]
    [TestCase("cases: *none\n", 1, "no anchor")]
    public void A_bad_suite_names_its_line_before_anything_runs(string text, int line, string cause) =>
        Assert.That(
            () => new SuiteRunner(SuiteReader.Read(new SourceText("s.yaml", text), new()), RunOptions.Default),
            Throws.TypeOf<InputException>().With.Message.StartsWith($"s.yaml:{line}: ").And.Message.Contains(cause)
        );

    [TestCase("group-repair", "fails", "Pass", "Known weakness, fail as expected. The exact variance is infinite")]
    [TestCase("three-component", "fail", "Fail", "Expected fail, but got pass")]
    public void A_known_weakness_passes_when_it_shows(string model, string expected, string verdict, string message)
    {
        var suite = SuiteReader.Read(
            new SourceText(
                "s.yaml",
                $"cases: [{{model: {model}, estimators: bfb, checks: variance, expect: {{variance: {expected}}}, replications: 1e4}}]"
            ),
            new()
        );
        var finding = new SuiteRunner(suite, RunOptions.Default).Run(new()).Findings.Single();
        Assert.That((finding.Verdict.ToString(), finding.Message[..message.Length]), Is.EqualTo((verdict, message)));
    }

    [Test]
    public void An_alias_bomb_is_refused()
    {
        var text =
            "a0: &a0 [x, x]\n"
            + string.Concat(Enumerable.Range(1, 60).Select(level => $"a{level}: &a{level} [*a{level - 1}, *a{level - 1}]\n"));
        Assert.That(() => YamlReader.Read(new("s.yaml", text)), Throws.TypeOf<InputException>().With.Message.Contains("aliases expanded"));
    }

    [Test]
    public void A_name_that_nothing_uses_gets_a_warning() =>
        Assert.That(
            new SuiteRunner(
                SuiteReader.Read(new SourceText("s.yaml", "cases: [{model: bridge, estimators: crude, set: {epsilon: 0.1}}]"), new()),
                RunOptions.Default
            )
                .Header
                .Warnings,
            Is.EqualTo(new[] { "bridge: 'epsilon' is set, but nothing uses it" })
        );
}
