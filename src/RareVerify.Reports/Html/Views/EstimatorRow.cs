using RareVerify.Numerics;

namespace RareVerify.Reports.Html.Views;

/// <summary>Where one estimator can be trusted.</summary>
/// <param name="Name">As the overview has it.</param>
/// <param name="Badge">Of its worst case.</param>
/// <param name="Trusted">The models on which it passes.</param>
/// <param name="Doubted">Those on which it does not. A model may be in both, with the share of its cases.</param>
/// <param name="Rarest">The least probability on which a sample or a replay passes. Times and counts have no part in it.</param>
internal sealed record EstimatorRow(string Name, Badge Badge, string Trusted, string Doubted, string Rarest)
{
    private const int MostModelsNamed = 6;

    /// <param name="cases">Worst first.</param>
    public static IReadOnlyList<EstimatorRow> Of(IEnumerable<CaseView> cases) =>
        [
            .. from one in cases
            group one by one.Estimator into own
            select new EstimatorRow(own.Key, own.First().Badge, Models(own, passing: true), Models(own, passing: false), RarestOf(own)),
        ];

    private static string Models(IEnumerable<CaseView> cases, bool passing)
    {
        IEnumerable<string> models =
            from one in cases
            orderby one.Number
            group one by one.Model into model
            let count = model.Count(one => one.Badge == Badge.Pass == passing)
            where count > 0
            select count == model.Count() ? model.Key : $"{model.Key} ({count} of {model.Count()})";
        return Names.List([.. models], MostModelsNamed, "model");
    }

    private static string RarestOf(IEnumerable<CaseView> cases) =>
        cases
            .Where(one => one.Badge == Badge.Pass && one.Result is { IsProbability: true, Estimate: not null, Exact.IsZero: false })
            .Min(one => (WideDouble?)one.Result.Exact)
            is WideDouble least
            ? Figure.Rounded(least)
            : "";
}
