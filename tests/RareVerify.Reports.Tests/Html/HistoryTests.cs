using RareVerify.Checks;
using RareVerify.Reports.Comparing;
using RareVerify.Reports.Html.Views;
using RareVerify.Reports.Store;
using RareVerify.Studies.Results;
using static RareVerify.Reports.Tests.ExampleRun;

namespace RareVerify.Reports.Tests.Html;

public class HistoryTests
{
    private static CaseResult Mine => Case("ring", "mine") with { ExactVariance = 1e-4, IsTuned = false };

    [Test]
    public void A_loss_of_efficiency_shows_on_the_first_screen_although_the_case_passes()
    {
        var view = ViewOf(3, Of(Mine), Of(Mine), Of(Mine with { ExactVariance = 1e-2 }, Case("star", "mine")));
        Assert.That(view.Conclusion.Rest, Is.EqualTo("1 case is worse than in its last run."));
        Assert.That(view.Steps.Single().Finding.Message, Does.Contain("100 times less efficient"));
        Assert.That(
            view.List.Entries[0].Pictures.Where(picture => picture.Badge == Badge.Worse).Select(picture => picture.Title),
            Is.EqualTo(new[] { "Cost by run" })
        );
    }

    [Test]
    public void A_case_is_followed_past_runs_that_lack_it_and_not_into_later_ones()
    {
        var failing = Case("ring", "mine", Verdict.Fail);
        var one = ViewOf(4, Of(failing), Of(Case("ring", "other")), Of(Mine), Of(failing), Of(Mine)).List.Entries.Single().Case;
        Assert.That(one.History.Runs.Select(run => run.Run), Is.EqualTo(new[] { 1, 3, 4 }));
        Assert.That((one.Trail, one.Regression.Check), Is.EqualTo(("✕✓✕", "verdict")));
    }

    [Test]
    public void A_mended_or_unchanged_case_is_no_regression([Values(Verdict.Fail, Verdict.Pass)] Verdict before) =>
        Assert.That(ViewOf(2, Of(Case("ring", "mine", before)), Of(Case("ring", "mine"))).Steps, Is.Empty);

    [Test]
    public void Only_the_latest_runs_of_a_case_are_shown() =>
        Assert.That(
            ViewOf(15, [.. Enumerable.Repeat(Of(Mine), 15)]).List.Entries.Single().Case.History.Runs.Select(run => run.Run),
            Is.EqualTo(Enumerable.Range(4, 12))
        );

    private static RunView ViewOf(long id, params RunResult[] runs)
    {
        using var folder = new ScratchFolder();
        var store = new RunStore(folder.PathOf("runs.db"));
        foreach (var run in runs)
            store.Save(run);
        return new(id, store.Load(id), store.Before(id, CaseHistory.Depth));
    }
}
