using RareVerify.Checks.Robustness;
using RareVerify.Estimators;
using RareVerify.Numerics;
using RareVerify.Reports.Html.Plots;
using RareVerify.Studies.Results;

namespace RareVerify.Reports.Html.Views;

/// <summary>The robustness cases of a run as the template reads them.</summary>
internal sealed class RobustnessView(IReadOnlyList<CaseView> cases)
{
    public IReadOnlyList<object> Properties { get; } =
    [.. Enum.GetValues<Property>().Select(property => new { Name = $"{property}", Meaning = Meaning(property) })];

    public IReadOnlyList<object> Rows =>
        [
            .. from one in cases
            let result = one.Result.Robustness!
            select new
            {
                Case = one,
                Mean = Figure.Rounded(result.Mean.Order),
                Variance = result.Variance is null ? "–" : Figure.Rounded(result.Variance.Order),
                Cells = result.Properties.Select(found => Cell(found, result)).ToArray(),
            },
        ];

    public IReadOnlyList<PlotGroup> Plots =>
        field ??= [
            .. cases
                .Select(one => one.Result)
                .Where(result => result.Robustness!.Points.Count > 1)
                .GroupBy(ModelOf)
                .SelectMany(group => RobustnessPlots.Of(group.Key, group)),
        ];

    /// <summary>The cases that bear on the open question of Murray (2014, 7.4).</summary>
    public IReadOnlyList<object> Splitting =>
        [
            .. from one in cases
            let result = one.Result.Robustness!
            where result.Points.Count > 1 && one.Result.RequestedEstimator.Split(':')[0] is "splitting-cp" or "cmie"
            let first = EstimatorSpec.Parse(result.Points[0].Estimator)
            let last = EstimatorSpec.Parse(result.Points[^1].Estimator)
            select new
            {
                Case = one,
                Thresholds = Change(Thresholds(first), Thresholds(last)),
                Effort = Change(Effort(first), Effort(last)),
                Range = $"{result.Rarity} from {result.Points[0].Value} to {result.Points[^1].Value}",
                Cells = new[] { Property.BRE, Property.BNA, Property.BREff }.Select(property => Cell(result[property], result)).ToArray(),
                Evidence = $"{result[Property.BRE].Reason} {result[Property.BNA].Reason}",
            },
        ];

    private static string Meaning(Property property) =>
        property switch
        {
            Property.BRE => "the relative error stays bounded",
            Property.AO => "the relative error grows more slowly than any power of 1 / gamma",
            Property.BREff => "the relative error at equal work stays bounded",
            Property.BNA => "the mean of a sample stays about normal, so intervals cover",
            Property.AGEM => "the paths that make up the mean are drawn often",
            Property.AGEV => "the paths that make up the variance are drawn often",
            Property.BREEV => "the sample variance has BRE",
            Property.BREffEV => "the sample variance has BREff",
            Property.AOEV => "the sample variance has AO",
            _ => throw new ArgumentOutOfRangeException(nameof(property)),
        };

    private static object Cell(PropertyVerdict found, RobustnessResult all)
    {
        PropertyVerdict firstAlike = all.Properties.First(other => Reason(other) == Reason(found));
        Badge like = found.Verdict switch
        {
            Holding.Holds => Badge.Pass,
            Holding.Fails => Badge.Fail,
            Holding.Unknown => Badge.Inconclusive,
            _ => throw new ArgumentOutOfRangeException(nameof(found)),
        };
        return new
        {
            Badge = like with { Word = found.Verdict.Word() },
            Basis = found.Basis.Word(),
            Reason = firstAlike == found ? Reason(found) : $"As for {firstAlike.Property}.",
        };
    }

    private static string Reason(PropertyVerdict found) => $"{found.Reason} {found.Witness}".TrimEnd();

    private static string ModelOf(CaseResult result) =>
        string.Join(
            ' ',
            result
                .Constants.Where(constant => constant.Key != result.Robustness!.Rarity)
                .Select(constant => $"{constant.Key}={constant.Value}")
                .Prepend(result.Subject)
        ) + $", along {result.Robustness!.Rarity}";

    private static int Thresholds(EstimatorSpec spec) =>
        spec.WholeNumber("levels", 0, int.MaxValue) ?? (spec.Text("cuts") ?? spec.Text("sets"))!.Split('+').Length;

    private static int Effort(EstimatorSpec spec) =>
        (spec.WholeNumbers("effort", 0, int.MaxValue) ?? spec.WholeNumbers("branch", 0, int.MaxValue))!.DefaultIfEmpty(1).Max();

    private static string Change(int first, int last) =>
        first == last ? $"fixed at {Figure.Count(first)}" : $"from {Figure.Count(first)} to {Figure.Count(last)}";
}
