using RareVerify.Models.Markov;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Markov.Regenerative.Laws;

/// <summary>The law of a sample of times, with the errors that such a sample has.</summary>
internal sealed class EmpiricalLaw(WideDouble[] times)
{
    private readonly WideDouble[] _sorted = [.. times.Order()];

    private int Count => _sorted.Length;

    /// <summary>Two more of each outcome keep the error from vanishing with the hits (Agresti and Coull 1998).</summary>
    public Estimate Below(WideDouble time)
    {
        int hits = ~Array.BinarySearch(_sorted, time, Comparer<WideDouble>.Create((value, bound) => value <= bound ? -1 : 1));
        return new((double)hits / Count, Math.Sqrt((hits + 2.0) * (Count - hits + 2.0) / (Count + 4.0)) / (Count + 4.0));
    }

    public Estimate Of(Measure measure)
    {
        if (measure.Level is not Tails level)
            return Below(measure.Time!.Value);

        // The order statistics two binomial deviations to each side span four standard errors.
        double rank = (level.Lower * Count).ToDouble(),
            reach = 2 * (level.Lower * level.Upper * Count).Sqrt().ToDouble();
        if (WideDouble.Min(level.Lower, level.Upper) * Count < 5)
        {
            throw new LimitException(
                $"{Figure.Count(Count)} times to failure are too few for a quantile this far out; raise the option cycles, or use bootstrap"
            );
        }

        WideDouble At(double place) => _sorted[Math.Clamp((int)Math.Ceiling(place - 1e-9) - 1, 0, Count - 1)];
        WideDouble quantile = At(rank);
        if (measure.Kind == MeasureKind.Quantile)
            return new(quantile, (At(rank + reach) - At(rank - reach)) / 4);

        SampleSummary excess = SampleSummary.Of([.. _sorted.Select(time => WideDouble.Max(0, time - quantile))]);
        return excess.Hits == 0
            ? new(quantile, 0)
            : new(quantile + (excess.Mean * Count / excess.Hits), excess.StandardError * Count / excess.Hits);
    }
}
