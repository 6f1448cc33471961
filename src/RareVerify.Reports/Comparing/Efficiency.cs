using RareVerify.Checks;
using RareVerify.Studies.Results;

namespace RareVerify.Reports.Comparing;

/// <summary>What one replication of a case gives and costs (Murray 2014, 4.6). Each figure is null where the case cannot tell it.</summary>
internal static class Efficiency
{
    // Only a sample's total work is kept, so one replication's is taken to vary by twice its mean.
    private const double WorkSpread = 2;

    public static Factor? Variance(CaseResult result)
    {
        // An exact variance needs no hits, but counts only while the sample has not contradicted it.
        bool isContradicted = result.Exploration is null && result.Findings.Any(finding => finding.Verdict == Verdict.Fail);
        if (result.ExactVariance is { } exact && !(exact.IsFinite && isContradicted))
            return new(exact, 0);
        if (result.Sample.EffectiveCount < MomentTrust.TrustedCount)
            return null;
        return new(result.Sample.Variance, Math.Sqrt((1 / result.Sample.EffectiveCount) - (1.0 / result.Sample.Count) + 1e-12));
    }

    public static Factor? VarianceTimesWork(CaseResult result) => VarianceTimes(result, result.Work);

    public static Factor? VarianceTimesSeconds(CaseResult result) => VarianceTimes(result, result.SamplingSeconds);

    /// <summary>Variance times work over the squared exact value: the work that a relative standard error of 1 takes.</summary>
    public static Factor? RelativeVarianceTimesWork(CaseResult result) =>
        result.Exact.IsZero ? null : Factor.Ratio(VarianceTimesWork(result), new(result.Exact.Pow(2), 0));

    private static Factor? VarianceTimes(CaseResult result, double? totalCost)
    {
        long count = result.Sample.Count;
        return Variance(result) is Factor variance && totalCost is double cost and > 0
            ? new(variance.Value * (cost / count), double.Hypot(variance.LogError, WorkSpread / Math.Sqrt(count)))
            : null;
    }
}
