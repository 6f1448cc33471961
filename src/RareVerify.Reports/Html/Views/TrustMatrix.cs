using RareVerify.Numerics;
using RareVerify.Studies.Results;

namespace RareVerify.Reports.Html.Views;

/// <param name="Name">In full.</param>
/// <param name="Label">As it fits.</param>
internal sealed record MatrixHeading(string Name, string Label);

/// <param name="Worst">The case that it shows and leads to.</param>
/// <param name="Column">For a narrow page, which has no headings.</param>
/// <param name="Tip">The tally of all its cases.</param>
internal sealed record MatrixCell(CaseView Worst, MatrixHeading Column, string Tip);

/// <param name="Heading">A model or an estimator.</param>
/// <param name="Cells">Null where the pair was not tried.</param>
internal sealed record MatrixRow(MatrixHeading Heading, IReadOnlyList<MatrixCell?> Cells);

/// <summary>Estimators against models, with the worst verdict of each pair.</summary>
internal sealed class TrustMatrix
{
    private const int MostColumns = 48;
    private const int MostRows = 40;

    // Up to so many headings lie flat. More stand upright.
    private const int MostFlatHeadings = 5;

    // A screen is wider than it is tall, so above this many the estimators go across, if they outnumber the models.
    private const int MostEstimatorsDown = 12;

    /// <param name="cases">Worst first.</param>
    public TrustMatrix(IReadOnlyList<CaseView> cases)
    {
        int estimators = cases.DistinctBy(one => one.Estimator).Count();
        bool hasEstimatorsAcross = estimators > Math.Max(MostEstimatorsDown, cases.DistinctBy(one => one.Model).Count());
        string ColumnOf(CaseView one) => hasEstimatorsAcross ? one.Estimator : one.Model;
        string RowOf(CaseView one) => hasEstimatorsAcross ? one.Model : one.Estimator;
        ILookup<(string Row, string Column), CaseView> pairs = cases.ToLookup(one => (RowOf(one), ColumnOf(one)));
        MatrixCell? Cell(MatrixHeading row, MatrixHeading column) =>
            pairs[(row.Name, column.Name)].ToArray() is [CaseView worst, ..] all
                ? new(worst, column, $"{worst.Estimator} on {worst.Model}. {Tally.Of([.. all.Select(one => one.Result)])}")
                : null;

        Columns = Headings(cases, ColumnOf, MostColumns, length: 24);
        Rows =
        [
            .. Headings(cases, RowOf, MostRows, length: 44)
                .Select(row => new MatrixRow(row, [.. Columns.Select(column => Cell(row, column))])),
        ];
        int pairsShown = Rows.Sum(row => row.Cells.Count(cell => cell is not null));
        LeftOut =
            pairsShown == pairs.Count ? "" : $"The worst come first, and {Figure.Count(pairs.Count - pairsShown, "pair")} do not fit.";
    }

    public IReadOnlyList<MatrixHeading> Columns { get; }

    public IReadOnlyList<MatrixRow> Rows { get; }

    public string LeftOut { get; }

    public bool HasUprightHeadings => Columns.Count > MostFlatHeadings;

    // Those with a failure or an open question come first, and the rest as the suite has them.
    private static MatrixHeading[] Headings(IEnumerable<CaseView> cases, Func<CaseView, string> nameOf, int most, int length) =>
        [
            .. cases
                .OrderByDescending(one => Math.Max(one.Badge.Severity, Badge.Weakness.Severity))
                .ThenBy(one => one.Number)
                .Select(nameOf)
                .Distinct()
                .Take(most)
                .Select(name => new MatrixHeading(name, Names.Shortened(name, length))),
        ];
}
