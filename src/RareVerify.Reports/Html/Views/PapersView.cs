using RareVerify.Reports.Html.Plots;
using RareVerify.Studies.Results;

namespace RareVerify.Reports.Html.Views;

/// <summary>The papers' tables as the template reads them, with each row's case.</summary>
internal sealed class PapersView(RunResult run, IReadOnlyList<CaseView> cases)
{
    public IReadOnlyList<PaperScore> Scores { get; } = PaperScore.Of(run);

    public IReadOnlyList<string> UnreproducedFindings { get; } = PaperScore.UnreproducedFindings(run);

    public IReadOnlyList<object> Tables => field ??= [.. PaperView.Of(run).Select(Table)];

    private object Table(PaperView table, int index) =>
        new
        {
            Table = table,
            Anchor = $"table-{index + 1}",
            Groups = table
                .Columns.CountBy(column => column.Quantity)
                .Select(group => new { Name = group.Key, Width = group.Value })
                .ToArray(),
            Rows = table.Rows.Select(row => new { Row = row, Case = CaseOf(row) }).ToArray(),
            Plots = table
                .Rows.Where(row => row is { IsPlotted: true, Result.Coverage: not null })
                .Select(row => new { row.Label, Picture = SchrubenPlot.Draw(row.Result!.Coverage!) })
                .ToArray(),
        };

    private CaseView? CaseOf(PaperView.Row row) => cases.FirstOrDefault(one => ReferenceEquals(one.Result, row.Result));
}
