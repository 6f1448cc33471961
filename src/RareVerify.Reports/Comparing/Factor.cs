using RareVerify.Numerics;

namespace RareVerify.Reports.Comparing;

/// <summary>A figure that is never negative, and whose error is a factor: a variance, a cost, or a ratio of two.</summary>
/// <param name="Value">The figure.</param>
/// <param name="LogError">The standard error of its logarithm; 0 if it is exact.</param>
internal sealed record Factor(WideDouble Value, double LogError)
{
    /// <summary>The 95% interval.</summary>
    public ConfidenceInterval Interval => new(Value / WideDouble.Exp(1.96 * LogError), Value * WideDouble.Exp(1.96 * LogError));

    /// <summary>Of two independent figures; null if either is, or both are zero or infinite.</summary>
    public static Factor? Ratio(Factor? top, Factor? bottom) =>
        top is not null && bottom is not null && top.Value / bottom.Value >= 0
            ? new(top.Value / bottom.Value, double.Hypot(top.LogError, bottom.LogError))
            : null;

    /// <summary>The chance of a figure this low, if the true one is the bound.</summary>
    public double ChanceBelow(double bound) => Value >= bound ? 1 : NormalLaw.TwoSided((Math.Log(bound) - Value.Log()) / LogError) / 2;

    public override string ToString() =>
        LogError == 0 || Value.IsZero || !Value.IsFinite
            ? Figure.Rounded(Value)
            : $"{Figure.Rounded(Value)} ({Figure.Rounded(Interval.Lower)} to {Figure.Rounded(Interval.Upper)})";
}
