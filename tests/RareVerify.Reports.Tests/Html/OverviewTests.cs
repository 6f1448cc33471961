using RareVerify.Checks;
using RareVerify.Estimators;
using RareVerify.Kinds;
using RareVerify.Reports.Html.Views;
using RareVerify.Studies.Cases;
using RareVerify.Studies.Results;
using RareVerify.Studies.Suites;
using static RareVerify.Reports.Tests.ExampleRun;

namespace RareVerify.Reports.Tests.Html;

/// <summary>What the first screen says.</summary>
public class OverviewTests
{
    private static IEnumerable<TestCaseData> Conclusions()
    {
        static TestCaseData Of(string said, params CaseResult[] cases) => new TestCaseData(said, cases).SetArgDisplayNames(said);
        yield return Of("mine passes on bridge.", Case("bridge", "mine"));
        yield return Of("All 2 estimators pass wherever they were tried.", Case("bridge", "mine"), Case("ring", "yours"));
        yield return Of(
            "Do not trust draft on 2 models. 1 of 3 estimators passes wherever it was tried.",
            Case("bridge", "mine"),
            Case("bridge", "slow", Verdict.Inconclusive),
            Case("bridge", "draft", Verdict.Fail),
            Case("ring", "draft", Verdict.Fail)
        );
        yield return Of(
            "Nothing failed, but there is too little evidence to trust slow on ring.",
            Case("bridge", "slow"),
            Case("ring", "slow", Verdict.Inconclusive)
        );
        yield return Of("Nothing failed. Known weaknesses: fb on ring.", Case("bridge", "fb"), Weakness("ring", "fb"));
        yield return Of(
            "Do not trust a on ring, b on ring, or 3 more estimators.",
            [.. "abcde".Select(name => Case("ring", $"{name}", Verdict.Fail))]
        );
    }

    [TestCaseSource(nameof(Conclusions))]
    public void The_verdict_is_a_sentence(string said, object cases)
    {
        var conclusion = View((CaseResult[])cases).Conclusion;
        Assert.That($"{conclusion.Lead} {conclusion.Rest}".Trim(), Is.EqualTo(said));
    }

    [Test]
    public void The_tally_is_in_words() =>
        Assert.That(
            Reports.Html.HtmlReport.Render(1, Of(Case("a", "fb"), Weakness("b", "fb"), Weakness("c", "fb"))),
            Does.Contain("1 pass<").And.Contain("2 known weaknesses<")
        );

    [Test]
    public void A_cell_shows_the_worst_of_its_cases()
    {
        var matrix = View(
            Case("bridge", "mine"),
            Case("ring", "mine"),
            Case("ring", "mine", Verdict.Fail),
            Weakness("bridge", "fb")
        ).Matrix;
        Assert.That(matrix.Columns.Select(column => column.Name), Is.EqualTo(new[] { "ring", "bridge" }));
        Assert.That(
            matrix.Rows.Select(row => $"{row.Heading.Name} {string.Concat(row.Cells.Select(cell => cell?.Worst.Badge.Glyph ?? "."))}"),
            Is.EqualTo(new[] { "mine ✕✓", "fb .▲" })
        );
    }

    [Test]
    public void A_matrix_too_large_to_show_keeps_its_failures_and_says_what_it_leaves_out()
    {
        var matrix = View([.. Enumerable.Range(0, 100).Select(n => Case($"m{n}", $"e{n}", n == 99 ? Verdict.Fail : Verdict.Pass))]).Matrix;
        Assert.That(matrix.Rows[0].Cells[0].Worst.Result.Name, Is.EqualTo("m99 e99"));
        Assert.That(matrix.LeftOut, Does.Contain("60 pairs"));
    }

    [Test]
    public void Many_variants_go_under_their_method_but_a_command_keeps_its_colons()
    {
        var variants = Enumerable.Range(0, 13).Select(n => Case("bridge", $"cmie:cuts={n}"));
        Assert.That(
            View([.. variants, Case("bridge", "run --at host:port=1 {seed} {n}"), Case("bridge", @"C:\run.exe")])
                .Estimators.Select(row => row.Name),
            Is.EqualTo(new[] { "cmie", "run --at host:port=1", @"C:\run.exe" })
        );
    }

    [Test]
    public void Each_trouble_has_a_next_step_and_like_ones_share_it()
    {
        var skipped = Case("ring", "idle") with { Findings = [new("variance", Verdict.Skipped, "Not known.")] };
        var steps = View(skipped, Case("ring", "mine"), Case("ring", "draft", Verdict.Fail), Case("ring", "draft", Verdict.Fail)).Steps;
        Assert.That(
            steps.Select(step => (step.Action, step.Others.Count)),
            Is.EqualTo(new[] { ("Mend draft.", 1), ("Ask for others with --checks.", 0) })
        );
    }

    [Test]
    public void A_known_weakness_points_to_what_passes_on_the_same_problem() =>
        Assert.That(
            View(Weakness("ring", "fb"), Case("ring", "zva"), Weakness("star", "fb")).Weaknesses.Select(step => step.Action),
            Is.EqualTo(new[] { "Use zva, which passes here.", "Do not rely on it for such a model." })
        );

    [Test]
    public void A_remedy_stands_once_in_a_case() =>
        Assert.That(
            FindingView
                .Of([new("bias", Verdict.Inconclusive, "", "Bound the weights."), new("tail", Verdict.Fail, "", "Bound the weights.")])
                .Select(finding => (finding.Check, finding.Advice)),
            Is.EqualTo(new[] { ("tail", "Bound the weights."), ("bias", null) })
        );

    [Test]
    public void Only_a_probability_that_passes_counts_as_the_least()
    {
        var meanTime = Case("queue", "msis") with { Exact = 1e-5, IsProbability = false };
        var rows = View(meanTime, Case("ring", "mine"), Case("star", "mine", Verdict.Fail) with { Exact = 1e-9 }).Estimators;
        Assert.That(rows.Select(row => (row.Name, row.Rarest)), Is.EqualTo(new[] { ("mine", "0.0215"), ("msis", "") }));
    }

    [TestCase("fb", "not judged", "loses its precision", 1)]
    [TestCase("bfb", "pass", "keeps a bounded relative error", 0)]
    public void Lacking_properties_that_nobody_required_is_not_shown_as_a_pass(string estimator, string word, string said, int steps)
    {
        var only = new Case(new ModelRequest("two-paths").With("m", "6").With("k", "5"), Estimator.BuiltIn(estimator))
        {
            Checks = [],
            Robustness = new() { Required = [] },
        };
        var view = new RunView(1, new SuiteRunner(new("one", [only]), RunOptions.Default).Run(new()), []);
        Assert.That((view.Badge.Word, view.List.Entries[0].Case.Findings[0].Badge.Word, view.Steps.Count), Is.EqualTo((word, word, steps)));
        Assert.That(view.Conclusion.Lead, Does.Contain(said));
    }

    private static RunView View(params CaseResult[] cases) => new(1, Of(cases), []);
}
