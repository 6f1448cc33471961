using RareVerify.Benchmarks;
using RareVerify.Specimens;
using RareVerify.Tests.Estimators;

namespace RareVerify.Tests.Checks;

public class PlantedFaultTests
{
    [Test]
    public void Every_fault_is_caught_by_the_checks_that_the_docs_name()
    {
        var table = PlantedFaults.Table();
        Assert.That(Specimen.All, Has.Count.AtLeast(25));
        Assert.That(table, Does.Not.Contain("NOTHING"));
        Assert.That(File.ReadAllText(Repository.PathOf("docs/planted-faults.md")), Does.Contain(table));
    }

    [Test]
    public void Sound_twins_pass_and_fail_no_more_often_than_alpha_allows()
    {
        var alarms = FalseAlarms.Count(4);
        Assert.That(alarms.AreWithinAlpha, alarms.ToString());
        Assert.That(alarms.Rows.Select(row => row.Passed), Is.All.AtLeast(3), alarms.ToString());
        Assert.That(alarms.Total.Passed + alarms.Total.Failed, Is.EqualTo(alarms.Total.Runs), alarms.ToString());
    }

    [Test]
    public void Where_only_replay_shows_the_fault_the_sound_twin_passes_it()
    {
        var replayed = Specimen.All.Where(specimen => specimen.NeedsReplay).ToArray();
        Assert.That(replayed, Is.Not.Empty);
        foreach (var specimen in replayed)
            Trials.AssertPasses(specimen.Sound, Is.UnbiasedOn(specimen.Model).Exhaustively());
    }
}
