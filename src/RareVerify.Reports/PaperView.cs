using RareVerify.Checks.Coverage;
using RareVerify.Numerics;
using RareVerify.Studies.Catalogue;
using RareVerify.Studies.Papers;
using RareVerify.Studies.Results;

namespace RareVerify.Reports;

/// <summary>A paper's table with the printed, the exact and the sampled figures side by side, as text.</summary>
/// <param name="Title">Where it stands, and what it shows.</param>
/// <param name="Heading">Of the rows' labels.</param>
/// <param name="Notes">The table's own, and what was reconstructed in its models.</param>
/// <param name="Columns">Only those that some row fills.</param>
/// <param name="Rows">A cell for each column.</param>
internal sealed record PaperView(
    string Title,
    string Heading,
    IReadOnlyList<string> Notes,
    IReadOnlyList<PaperView.Column> Columns,
    IReadOnlyList<PaperView.Row> Rows
)
{
    // With fewer replications carrying it, a sampled figure says nothing.
    private const double FewestHits = 3;

    private static readonly string[] Names =
    [
        "Value",
        "Variance",
        "Relative error",
        "Crude variance",
        "Variance ratio",
        "90% coverage",
        "95% coverage",
        "99% coverage",
        "Speed-up",
        "Variance × seconds",
        "Time",
    ];

    /// <summary>None unless the run is of the suite papers.</summary>
    public static IReadOnlyList<PaperView> Of(RunResult run) =>
        run.Name == PaperTables.SuiteName && PaperTables.All.Any(table => table.Rows.Any(row => row.In(run) is not null))
            ? [.. PaperTables.All.Select(table => Of(table, run))]
            : [];

    private static PaperView Of(PaperTable table, RunResult run)
    {
        (PaperRow Row, CaseResult? Result)[] rows = [.. table.Rows.Select(row => (row, row.In(run)))];
        Quantity[] quantities = [.. table.Rows.SelectMany(row => row.Printed.Keys).Append(Quantity.Value).Distinct().Order()];
        (Column Column, string?[] Cells)[] columns =
        [
            .. quantities.SelectMany(quantity =>
                new (Column, string?[])[]
                {
                    (new(Names[(int)quantity], "printed"), [.. rows.Select(one => one.Row.Printed.GetValueOrDefault(quantity))]),
                    (
                        new(Names[(int)quantity], "exact"),
                        [.. rows.Select(one => one.Result is null ? null : Text(quantity, one.Row, one.Result, isExact: true))]
                    ),
                    (
                        new(Names[(int)quantity], "ours"),
                        [.. rows.Select(one => one.Result is null ? null : Text(quantity, one.Row, one.Result, isExact: false))]
                    ),
                }
            ),
            .. quantities[^1] < Quantity.SpeedUp
                ? []
                : new (Column, string?[])[]
                {
                    (new("Relative variance × work", "ours"), [.. rows.Select(one => one.Result is null ? null : Cost(one.Result))]),
                },
        ];
        columns = [.. columns.Where(column => column.Cells.Any(cell => cell is not null))];
        return new(
            table.Title,
            table.Heading,
            [.. table.Notes, .. rows.Select(one => Reconstruction(one.Row)).OfType<string>().Distinct()],
            [.. columns.Select(column => column.Column)],
            [
                .. rows.Select(
                    (one, index) =>
                        new Row(
                            one.Row.Label,
                            [.. columns.Select(column => column.Cells[index] ?? "")],
                            Marks(one.Row),
                            one.Row.Misprint ?? one.Row.Obstacle ?? "",
                            one.Result,
                            one.Row.IsPlotted
                        )
                ),
            ]
        );
    }

    private static string? Reconstruction(PaperRow row) =>
        row.Case is null ? null : ModelCatalogue.Find(row.Case.Model.Model)?.Entry.Reconstruction;

    private static string[] Marks(PaperRow row) =>
        [
            .. new[]
            {
                row.Misprint is null ? null : "misprint",
                row.Obstacle is not null ? "not reproducible"
                : row.Case is null ? "quoted"
                : null,
                Reconstruction(row) is null ? null : "reconstructed",
            }.OfType<string>(),
        ];

    private static WideDouble? SampledVariance(CaseResult result) =>
        result.Sample.EffectiveCount >= FewestHits ? result.Sample.Variance : default(WideDouble?);

    private static string? Cost(CaseResult result) =>
        (result.ExactVariance ?? SampledVariance(result)) is WideDouble variance
            ? Figure.Rounded(variance / result.Exact.Pow(2) * result.Work / result.Sample.Count, 2)
            : null;

    // Null where a case does not give the figure.
    private static string? Text(Quantity quantity, PaperRow row, CaseResult result, bool isExact)
    {
        string? Rounded(WideDouble? figure) => figure is WideDouble known ? Figure.Rounded(known, isExact ? 7 : 3) : null;

        WideDouble? variance = isExact ? result.ExactVariance : SampledVariance(result);
        WideDouble? relativeError = (variance / row.Replications)?.Sqrt() / result.Exact;
        WideDouble crudeVariance = Moments.OfIndicator(result.Exact).Variance;
        bool isMeanJudged = result.Findings.Any(finding => finding.Check == "bias");
        return quantity switch
        {
            Quantity.Value when isExact => Rounded(result.Exact * row.Scale),
            Quantity.Value when isMeanJudged => Figure.Rounded(result.Sample.Mean * row.Scale, 4),
            Quantity.Variance => Rounded(variance / row.Replications),
            Quantity.RelativeError when relativeError is WideDouble error => Figure.Percent(error),
            Quantity.CrudeVariance when isExact => Rounded(crudeVariance),
            Quantity.VarianceRatio => Rounded(crudeVariance / row.Samples / variance),
            >= Quantity.Coverage90 and <= Quantity.Coverage99 when !isExact => Covering(result, quantity - Quantity.Coverage90),
            _ => null,
        };
    }

    private static string? Covering(CaseResult result, int confidenceIndex) =>
        result.Coverage is CoverageEvidence coverage
            ? Figure.Plain(100 * coverage.ShareCovering(CoverageCheck.Confidences[confidenceIndex]), "F2") + "%"
            : null;

    /// <param name="Quantity">What it shows.</param>
    /// <param name="Source">printed, exact or ours.</param>
    internal sealed record Column(string Quantity, string Source);

    internal sealed record Row(
        string Label,
        IReadOnlyList<string> Cells,
        IReadOnlyList<string> Marks,
        string Remark,
        CaseResult? Result,
        bool IsPlotted
    );
}
