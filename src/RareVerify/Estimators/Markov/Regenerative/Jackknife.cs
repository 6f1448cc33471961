using RareVerify.Estimators.Markov.Regenerative.Laws;
using RareVerify.Models.Markov;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Markov.Regenerative;

/// <summary>A measure of an estimated law, with its error from leaving out each group of cycles in turn.</summary>
internal static class Jackknife
{
    // Student's law with 31 degrees of freedom is this much wider than the normal one at 95%.
    private const double Widening = 1.04;
    private const double Window = 1.15;

    /// <param name="measure">Unreliability, a quantile or a tail expectation.</param>
    /// <param name="unit">The laws' unit of time.</param>
    /// <param name="whole">From all cycles.</param>
    /// <param name="parts">Each without one group.</param>
    public static Estimate Of(Measure measure, double unit, ITimeLaw whole, IEnumerable<ITimeLaw> parts)
    {
        WideDouble Error(Func<ITimeLaw, WideDouble> figure)
        {
            SampleSummary summary = SampleSummary.Of([.. parts.Select(figure)]);
            return Widening * (summary.Squares * (summary.Count - 1) / summary.Count).Sqrt();
        }

        if (measure.Level is not Tails level)
            return new(whole.At(measure.Time!.Value / unit).Lower, Error(law => law.At(measure.Time.Value / unit).Lower));

        // The quantile is found once. Its error is the tail's over the density, and the tail expectation is flat in it.
        WideDouble quantile = whole.Quantile(level);
        if (measure.Kind == MeasureKind.Cte)
            return new(unit * (quantile + (whole.Excess(quantile) / level.Upper)), unit * Error(law => law.Excess(quantile)) / level.Upper);

        // The window spans several bins, and logarithms keep a steep tail straight across it.
        WideDouble Tail(ITimeLaw law, WideDouble time) => level.Lower <= 0.5 ? law.At(time).Lower : law.At(time).Upper;
        WideDouble from = Tail(whole, quantile / Window).IsZero ? quantile : quantile / Window;
        double elasticity = Math.Abs((Tail(whole, quantile * Window) / Tail(whole, from)).Log() / (quantile * Window / from).Log());
        return new(
            unit * quantile,
            unit * quantile * Error(law => Tail(law, quantile)) / WideDouble.Min(level.Lower, level.Upper) / elasticity
        );
    }
}
