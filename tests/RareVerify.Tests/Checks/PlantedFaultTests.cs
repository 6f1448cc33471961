using RareVerify.Benchmarks;
using RareVerify.Specimens;
using RareVerify.Tests.Estimators;

namespace RareVerify.Tests.Checks;

public class PlantedFaultTests
{
    [Test]
    public void Every_fault_is_caught_by_a_check_that_the_docs_name([ValueSource(typeof(Specimen), nameof(Specimen.All))] Specimen specimen)
    {
        var heading = PlantedFaults.Heading(specimen);
        var row = File.ReadLines(Repository.PathOf("docs/planted-faults.md"))
            .Single(line => line.StartsWith(heading, StringComparison.Ordinal));
        var catchers = PlantedFaults.Catchers(specimen, 1);
        Assert.That(catchers, Is.Not.Empty);
        Assert.That(catchers, Is.All.Matches<string>(row[heading.Length..].Contains));
    }

    [Test]
    [Category("Long")]
    public void Sound_twins_pass_and_fail_no_more_often_than_alpha_allows()
    {
        var alarms = FalseAlarms.Count(4);
        Assert.That(alarms.AreWithinAlpha, alarms.ToString());
        var longEnough = alarms.Rows.Where((_, index) => !Specimen.All[index].IsTooShortToPass).ToArray();
        Assert.That(longEnough.Select(row => row.Passed), Is.All.AtLeast(3), alarms.ToString());
        Assert.That(longEnough.Select(row => row.Runs - row.Passed - row.Failed), Is.All.Zero, alarms.ToString());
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
