using RareVerify.Numerics;
using RareVerify.Reports.Html;
using RareVerify.Studies.Cases;
using RareVerify.Studies.Papers;
using RareVerify.Studies.Suites;

namespace RareVerify.Reports.Tests;

public class PaperTests
{
    [Test]
    public void Every_case_of_the_papers_loads_and_every_row_has_its_own()
    {
        var suite = Suite.Load("papers", new());
        Assert.That(new SuiteRunner(suite, RunOptions.Default).Header.Warnings, Is.Empty);
        Assert.That(
            PaperTables
                .All.SelectMany(table => table.Rows)
                .Where(row => row.Case is not null)
                .GroupBy(row => (row.Case.Name, row.Case.Replications))
                .Select(rows => rows.Select(row => string.Join(',', row.Case.Checks.Select(check => check.Name))).Distinct().Count()),
            Is.All.EqualTo(1)
        );
    }

    [Test]
    public void Printed_exact_and_sampled_figures_stand_side_by_side()
    {
        var table = PaperTables.All.Single(one => one.Title.Contains("table 5.2"));
        var run = new SuiteRunner(new("papers", [table.Rows[0].Case]), RunOptions.Default).Run(new());
        var view = PaperView.Of(run).Single(one => one.Title == table.Title);
        var cells = view
            .Columns.Zip(view.Rows[0].Cells)
            .ToDictionary(cell => $"{cell.First.Quantity} {cell.First.Source}", cell => cell.Second);
        Assert.That(
            (cells["Variance printed"], cells["Variance exact"], view.Rows[0].Marks[0]),
            Is.EqualTo(("0.12890583", "0.05908247", "misprint"))
        );
        AssertClose(WideDouble.Parse(cells["Variance ours"]), 0.05908247, 0.01);
        Assert.That(HtmlReport.Render(1, run), Does.Contain("0.12890583").And.Contain("not reproducible").And.Contain("reconstructed"));
    }
}
