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
    /// <param name="inWholeSteps">Whether the time is a whole number, between whose values the laws are joined up.</param>
    /// <param name="whole">From all cycles.</param>
    /// <param name="parts">Each without one group.</param>
    public static Estimate Of(Measure measure, double unit, bool inWholeSteps, ITimeLaw whole, IEnumerable<ITimeLaw> parts)
    {
        WideDouble Error(Func<ITimeLaw, WideDouble> figure)
        {
            SampleSummary summary = SampleSummary.Of([.. parts.Select(figure)]);
            return Widening * (summary.Squares * (summary.Count - 1) / summary.Count).Sqrt();
        }

        if (measure.Level is not Tails level)
        {
            WideDouble time =
                (inWholeSteps && measure.Time < 1e15 ? Math.Floor(measure.Time.Value.ToDouble()) : measure.Time!.Value) / unit;
            return new(whole.At(time).Lower, Error(law => law.At(time).Lower));
        }

        WideDouble RoundedUp(WideDouble time) => inWholeSteps && time < 1e15 ? Math.Ceiling(time.ToDouble() - 1e-6) : time;

        // The quantile is found once. Its error is the tail's over the density, and the tail expectation is flat in it.
        WideDouble quantile = whole.Quantile(level);
        if (measure.Kind == MeasureKind.Cte)
        {
            WideDouble start = RoundedUp(unit * quantile) / unit,
                beyond = whole.At(start).Upper;
            return beyond.IsZero
                ? new(unit * start, 0)
                : new(
                    unit * (start + (whole.Excess(start) / beyond)),
                    unit * Error(law => inWholeSteps ? law.Excess(start) / law.At(start).Upper : law.Excess(start) / beyond)
                );
        }

        // The window spans several bins, and logarithms keep a steep tail straight across it.
        WideDouble Tail(ITimeLaw law, WideDouble time) => level.Lower <= 0.5 ? law.At(time).Lower : law.At(time).Upper;
        WideDouble from = Tail(whole, quantile / Window).IsZero ? quantile : quantile / Window;
        double elasticity = Math.Abs((Tail(whole, quantile * Window) / Tail(whole, from)).Log() / (quantile * Window / from).Log());
        WideDouble ofTail = Error(law => Tail(law, quantile)),
            error = ofTail.IsZero ? 0 : unit * quantile * ofTail / WideDouble.Min(level.Lower, level.Upper) / elasticity;

        // A whole number that is in doubt is off by one at least.
        bool isInDoubt = inWholeSteps && RoundedUp((unit * quantile) - (2 * error)) != RoundedUp((unit * quantile) + (2 * error));
        return new(RoundedUp(unit * quantile), isInDoubt ? WideDouble.Max(error, 0.55) : error);
    }
}
