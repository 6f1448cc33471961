using RareVerify.Checks;
using RareVerify.Numerics;
using RareVerify.Reports.Comparing;
using RareVerify.Reports.Html.Plots;
using RareVerify.Studies.Results;

namespace RareVerify.Reports.Html.Views;

/// <param name="Rank">Empty for an estimator that is not ranked.</param>
/// <param name="Case">Where its figure comes from.</param>
/// <param name="Cost">Its figure with the 95% interval, or why it has none.</param>
/// <param name="Bar">The interval's start, the figure and the interval's end, in percent of a logarithmic axis; or empty.</param>
internal sealed record RankingRow(string Rank, CaseView Case, string Cost, IReadOnlyList<string> Bar);

/// <summary>
/// The estimators of one problem by relative variance times work. Only those that pass are ranked: a wrong one may vary little.
/// </summary>
internal sealed class Ranking
{
    private readonly (CaseView Case, Factor Cost)[] _ranked;
    private readonly CaseView[] _others;

    private Ranking(IEnumerable<CaseView> cases)
    {
        // Of an estimator's cases on the problem, a failure speaks for it, and else the largest sample.
        CaseView[] entrants =
        [
            .. cases
                .GroupBy(one => one.Result.RequestedEstimator)
                .Select(same => same.MaxBy(one => (one.Badge == Badge.Fail, one.Result.Sample.Count))!),
        ];
        _ranked =
        [
            .. from one in entrants
            let cost = Efficiency.RelativeVarianceTimesWork(one.Result)
            where one.Badge == Badge.Pass && cost is { Value.IsFinite: true }
            orderby cost.Value
            select (one, cost),
        ];
        _others = [.. entrants.Except(_ranked.Select(one => one.Case)).OrderBy(one => one.Badge.Severity)];
    }

    public string Title
    {
        get
        {
            CaseView any = Best ?? _others[0];
            return string.Join(' ', any.Result.Constants.Select(constant => $"{constant.Key}={constant.Value}").Prepend(any.Model));
        }
    }

    /// <summary>The first in rank, or else any that passes; null if none does.</summary>
    public CaseView? Best => _ranked.Select(one => one.Case).Concat(_others).FirstOrDefault(one => one.Badge == Badge.Pass);

    /// <summary>Whether there is a choice to make.</summary>
    public bool IsContest => _ranked.Length + _others.Length > 1;

    public IReadOnlyList<RankingRow> Rows => [.. RankedRows(), .. _others.Select(one => new RankingRow("", one, WhyNotRanked(one), []))];

    /// <summary>By the problems' hashes.</summary>
    public static Dictionary<string, Ranking> Of(IEnumerable<CaseView> cases) =>
        cases
            .Where(one => !one.Result.IsOnlyRobustness)
            .OrderBy(one => one.Number)
            .GroupBy(one => one.Result.ModelHash)
            .ToDictionary(problem => problem.Key, problem => new Ranking(problem));

    // A sample that hardly varies has not drawn the values that make up its variance, so its interval would be too bold.
    private static string Described(Factor cost, CaseResult result)
    {
        if (Efficiency.Variance(result)!.LogError == 0)
            return $"{cost}";
        return MomentTrust.IsNearConstant(result.Sample) ? $"{Figure.Rounded(cost.Value)} or far more *" : $"{cost} *";
    }

    private static string WhyNotRanked(CaseView one)
    {
        if (one.Badge != Badge.Pass)
            return "not ranked";
        if (one.Result.Exact.IsZero || Efficiency.Variance(one.Result) is not { Value.IsFinite: true } variance)
            return "relative variance not known";
        return $"work not counted; relative variance {variance with { Value = variance.Value / one.Result.Exact.Pow(2) }}";
    }

    private IEnumerable<RankingRow> RankedRows()
    {
        // The axis spans whole powers of ten. A variance of 0 lies at its start.
        double[] exponents =
        [
            .. _ranked.Where(one => !one.Cost.Value.IsZero).SelectMany(one => Points(one.Cost)).Select(LinePlot.Log10).DefaultIfEmpty(),
        ];
        double start = Math.Floor(exponents.Min() - 0.05);
        double span = Math.Ceiling(exponents.Max() + 0.05) - start;
        string Percent(WideDouble cost) => Figure.Rounded(cost.IsZero ? 0 : 100 * (LinePlot.Log10(cost) - start) / span);

        // An estimator whose interval meets that of the first with the current rank shares the rank.
        int leader = 0;
        foreach ((int place, (CaseView one, Factor cost)) in _ranked.Index())
        {
            if (cost.Interval.Lower > _ranked[leader].Cost.Interval.Upper)
                leader = place;
            yield return new(Figure.Plain(leader + 1), one, Described(cost, one.Result), [.. Points(cost).Select(Percent)]);
        }
    }

    private static WideDouble[] Points(Factor cost) => [cost.Interval.Lower, cost.Value, cost.Interval.Upper];
}
