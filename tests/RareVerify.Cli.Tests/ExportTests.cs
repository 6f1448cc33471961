using System.Globalization;
using RareVerify.Estimators;
using RareVerify.Reports.Store;
using RareVerify.Studies.Cases;
using RareVerify.Studies.Suites;

namespace RareVerify.Cli.Tests;

public class ExportTests
{
    private const string Name = "=1+1 | <b>*x*, \"y\"'); DROP TABLE runs; --";

    [Test]
    public void A_name_stays_text_in_both_exports_under_any_culture([Values("en-US", "de-DE", "ar-SA", "tr-TR")] string culture)
    {
        CultureInfo.CurrentCulture = new(culture);
        using var folder = new ScratchFolder();
        var store = new RunStore(folder.PathOf("runs.db"));
        var run = new SuiteRunner(
            new(Name, [new(new("bridge"), Estimator.BuiltIn("merge")) { Replications = 20_000 }]),
            RunOptions.Default
        ).Run(new());
        store.Save(run with { Cases = [run.Cases[0] with { Name = Name }] });

        Assert.That(Run.Of("report", "--csv", folder.PathOf("run.csv"), "--db", store.Path).Status, Is.Zero);
        var rows = Run.Rows(folder.PathOf("run.csv")).ToArray();
        Assert.That(
            rows.Select(row => (row["case"], row["exact"], row["check"])),
            Is.EqualTo(run.Findings.Select(finding => ("'" + Name, "2.001995002e-6", finding.Check)))
        );
        Assert.That(
            Run.Of("report", "--markdown", "1", "--db", store.Path).Output,
            Does.Contain("| =1+1 \\| &lt;b&gt;\\*x\\*, \"y\"'); DROP TABLE runs; -- | pass | 2.002e-6 |")
        );
    }
}
