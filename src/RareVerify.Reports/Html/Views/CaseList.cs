using RareVerify.Numerics;

namespace RareVerify.Reports.Html.Views;

/// <param name="Case">What the entry shows.</param>
/// <param name="IsOpen">Whether it is unfolded when the page opens.</param>
/// <param name="Ranks">Its place under each of <see cref="CaseList.Orders"/>. A script could not compare numbers such as 1e-440.</param>
/// <param name="Pictures">Of its evidence.</param>
internal sealed record CaseEntry(CaseView Case, bool IsOpen, string Ranks, IReadOnlyList<Picture> Pictures);

/// <summary>Every case of a run, with what the page needs to filter and sort them.</summary>
/// <param name="cases">Worst first.</param>
internal sealed class CaseList(IReadOnlyList<CaseView> cases)
{
    // Each open case takes time to lay out, and a page to print.
    private const int MostOpen = 6;

    private static readonly (string Name, Func<IEnumerable<CaseView>, IEnumerable<CaseView>> Sorted)[] Sorts =
    [
        ("Worst first", all => all),
        ("Order of the suite", all => all.OrderBy(one => one.Number)),
        ("Model", all => all.OrderBy(one => one.Result.Name, StringComparer.OrdinalIgnoreCase)),
        ("Estimator", all => all.OrderBy(one => one.Result.RequestedEstimator, StringComparer.OrdinalIgnoreCase)),
        ("Smallest value first", all => all.OrderBy(one => one.Result.Exact)),
        ("Largest error first", all => all.OrderByDescending(one => one.Result.RelativeError?.Abs())),
        ("Slowest first", all => all.OrderByDescending(one => one.Result.Seconds)),
    ];

    public IReadOnlyList<string> Orders { get; } = [.. Sorts.Select(sort => sort.Name)];

    public IReadOnlyList<Badge> Verdicts => [.. cases.Select(one => one.Badge).Distinct()];

    public IReadOnlyList<CaseEntry> Entries
    {
        get
        {
            Dictionary<CaseView, int>[] ranks =
            [
                .. Sorts.Select(sort => sort.Sorted(cases).Index().ToDictionary(one => one.Item, one => one.Index)),
            ];
            CasePictures pictures = new();
            bool IsOpen(CaseView one, int place) => cases.Count <= MostOpen || (place < MostOpen && one.Badge.IsTrouble);
            return
            [
                .. cases.Select((one, place) => new CaseEntry(
                    one,
                    IsOpen(one, place),
                    string.Join(' ', ranks.Select(rank => Figure.Plain(rank[one]))),
                    pictures.Of(one.Result, one.History)
                )),
            ];
        }
    }
}
