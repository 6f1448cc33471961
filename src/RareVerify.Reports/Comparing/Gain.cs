using RareVerify.Checks;
using RareVerify.Numerics;
using RareVerify.Studies.Results;

namespace RareVerify.Reports.Comparing;

/// <summary>A figure of the base over that of the new, so that above 1 the new is better (Murray 2014, 4.6).</summary>
/// <param name="Value">The ratio.</param>
/// <param name="LogError">The standard error of its logarithm; 0 if it is exact.</param>
internal sealed record Gain(WideDouble Value, double LogError)
{
    // Only a sample's total work is kept, so one replication's is taken to vary by twice its mean.
    private const double WorkSpread = 2;

    /// <summary>The 95% interval.</summary>
    public ConfidenceInterval Interval => new(Value / WideDouble.Exp(1.96 * LogError), Value * WideDouble.Exp(1.96 * LogError));

    /// <summary>Of one replication's variance; null where a sample cannot tell it, or both are zero or infinite.</summary>
    public static Gain? OfVariance(CasePair pair) =>
        Variance(pair.Base) is Gain top && Variance(pair.New) is Gain bottom && top.Value / bottom.Value >= 0
            ? new(top.Value / bottom.Value, double.Hypot(top.LogError, bottom.LogError))
            : null;

    /// <summary>Of variance times a cost; null where either cost is not known.</summary>
    public static Gain? OfVarianceTimes(CasePair pair, Func<CaseResult, double?> totalCost)
    {
        (long baseCount, long newCount) = (pair.Base.Sample.Count, pair.New.Sample.Count);
        return
            OfVariance(pair) is Gain variance && totalCost(pair.Base) is double top and > 0 && totalCost(pair.New) is double bottom and > 0
            ? new(
                variance.Value * (top / baseCount) / (bottom / newCount),
                double.Hypot(variance.LogError, WorkSpread * Math.Sqrt((1.0 / baseCount) + (1.0 / newCount)))
            )
            : null;
    }

    /// <summary>The chance of a ratio this low, if the true one is the bound.</summary>
    public double ChanceBelow(double bound) => Value >= bound ? 1 : NormalLaw.TwoSided((Math.Log(bound) - Value.Log()) / LogError) / 2;

    public override string ToString() =>
        LogError == 0 || Value.IsZero || !Value.IsFinite
            ? Figure.Rounded(Value)
            : $"{Figure.Rounded(Value)} ({Figure.Rounded(Interval.Lower)} to {Figure.Rounded(Interval.Upper)})";

    // An exact variance needs no hits, but counts only while the sample has not contradicted it.
    private static Gain? Variance(CaseResult result) =>
        result.ExactVariance is WideDouble exact
        && (!exact.IsFinite || result.Exploration is not null || result.Findings.All(finding => finding.Verdict != Verdict.Fail))
            ? new(exact, 0)
        : result.Sample.EffectiveCount >= MomentTrust.TrustedCount
            ? new(result.Sample.Variance, Math.Sqrt((1 / result.Sample.EffectiveCount) - (1.0 / result.Sample.Count) + 1e-12))
        : null;
}
