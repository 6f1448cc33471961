using System.Diagnostics;
using RareVerify.Models.Markov;
using RareVerify.Models.Markov.Measures;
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

    public Estimate Of(Measure measure) =>
        measure.Form.Statistic switch
        {
            Statistic.Mean => Below(measure.Time!.Value),
            Statistic.Quantile => Quantile(measure.Probability!.Value),
            Statistic.TailExpectation => TailExpectation(measure.Probability!.Value),
            _ => throw new UnreachableException(),
        };

    private Estimate Quantile(Tails probability)
    {
        if (WideDouble.Min(probability.Lower, probability.Upper) * Count < 5)
        {
            throw new LimitException(
                $"{Figure.Count(Count)} times to failure are too few for a quantile this far out; raise the option cycles, or use bootstrap"
            );
        }

        // The order statistics two binomial deviations to each side span four standard errors.
        double rank = (probability.Lower * Count).ToDouble();
        double reach = 2 * (probability.Lower * probability.Upper * Count).Sqrt().ToDouble();
        return new(OrderStatistic(rank), (OrderStatistic(rank + reach) - OrderStatistic(rank - reach)) / 4);
    }

    private Estimate TailExpectation(Tails probability)
    {
        WideDouble quantile = Quantile(probability).Value;
        SampleSummary excess = SampleSummary.Of([.. _sorted.Select(time => WideDouble.Max(0, time - quantile))]);
        return excess.Hits == 0
            ? new(quantile, 0)
            : new(quantile + (excess.Mean * Count / excess.Hits), excess.StandardError * Count / excess.Hits);
    }

    private WideDouble OrderStatistic(double rank) => _sorted[Math.Clamp((int)Math.Ceiling(rank - 1e-9) - 1, 0, Count - 1)];
}
