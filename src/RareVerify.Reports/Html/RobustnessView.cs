using RareVerify.Checks.Robustness;
using RareVerify.Estimators;
using RareVerify.Numerics;
using RareVerify.Studies.Results;

namespace RareVerify.Reports.Html;

/// <summary>The robustness cases of a run as the template reads them.</summary>
internal sealed class RobustnessView(IReadOnlyList<CaseView> cases)
{
    public IReadOnlyList<string> Properties { get; } = Enum.GetNames<Property>();

    public IReadOnlyList<object> Rows =>
        [
            .. from one in cases
            let result = one.Result.Robustness!
            select new
            {
                Case = one,
                Mean = Figure.Rounded(result.Mean.Order),
                Variance = result.Variance is null ? "–" : Figure.Rounded(result.Variance.Order),
                Cells = result.Properties.Select(Cell).ToArray(),
                Witnesses = result
                    .Properties.Where(found => found.Witness is not null)
                    .GroupBy(found => $"{found.Witness}", found => found.Property)
                    .Select(broken => new { Properties = string.Join(", ", broken), Text = broken.Key })
                    .ToArray(),
            },
        ];

    public IReadOnlyList<RobustnessPlots> Plots =>
        [
            .. cases
                .Select(one => one.Result)
                .Where(result => result.Robustness!.Points.Count > 1)
                .GroupBy(ModelOf)
                .Select((group, number) => new RobustnessPlots(group.Key, [.. group], number)),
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
                Cells = new[] { Property.BRE, Property.BNA, Property.BREff }.Select(property => Cell(result[property])).ToArray(),
                Evidence = $"{result[Property.BRE].Reason} {result[Property.BNA].Reason}",
            },
        ];

    private static object Cell(PropertyVerdict found) =>
        new
        {
            Verdict = found.Verdict.Word(),
            Tone = found.Verdict == Holding.Holds ? "pass"
            : found.Verdict == Holding.Fails ? "weakness"
            : "inconclusive",
            Basis = found.Basis.Word(),
            found.Reason,
        };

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
