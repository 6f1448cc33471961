using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Checks.Bias;

/// <summary>
/// A test of "too high" for values that are never negative, valid for any law and any sample size (Waudby-Smith and Ramdas 2024).
/// If the mean is at most m, staking the share b of one's wealth on each Y / m gains nothing on average. The wealth is the product
/// of 1 + b (Y / m - 1), and by Markov's inequality one over it is a p-value.
/// </summary>
internal sealed class BettingTest
{
    // Longer samples are bet on in so many batches. Their means are never negative either.
    private const int MostBatches = 256;

    // Half of the wealth goes all in, which suits a near-constant sample. Small stakes suit rare hits.
    private static readonly double[] PartialStakes = [0.9, .. Enumerable.Range(1, 20).Select(halvings => Math.ScaleB(1, -halvings))];

    private readonly SampleSummary _summary;
    private readonly WideDouble[] _batchMeans;

    public BettingTest(Sample sample)
    {
        _summary = sample.Summary;
        int blocksEach = sample.BlockLength == 1 ? 1 : Math.Max(1, sample.FullBlockCount / MostBatches);
        _batchMeans =
            blocksEach == 1
                ? [.. sample.BlockMeans.Take(sample.FullBlockCount)]
                : [.. sample.Batches(blocksEach).Select(batch => batch.Mean)];
    }

    /// <summary>A bound on the chance of a sample this high, if the true mean is at most the one given.</summary>
    public double ChanceAt(WideDouble mean)
    {
        if (_summary.Mean <= mean)
            return 1;

        // A mean of 0 allows no hit at all. A few may be rounding, so each only doubles the wealth.
        if (mean <= 0)
            return Math.Pow(0.5, _summary.Hits);

        // A ratio that is cut off only lowers the wealth.
        double[] ratios = [.. _batchMeans.Select(batch => Math.Min(1e100, (batch / mean).ToDouble()))];
        WideDouble wealth = MixedWealth(stake => LogWealth(ratios, stake));
        if (ratios.Length < _summary.Count)
            wealth = (wealth + MixedWealth(stake => LeastLogWealth(mean, stake))) / 2;
        return Math.Min(1, (1 / wealth).ToDouble());
    }

    private static WideDouble MixedWealth(Func<double, double> logWealthAt)
    {
        WideDouble WealthAt(double stake) => WideDouble.Exp(Math.Clamp(logWealthAt(stake), -1e6, 1e6));
        return (WealthAt(1) + (WideDouble.Sum(PartialStakes.Select(WealthAt)) / PartialStakes.Length)) / 2;
    }

    // The logarithm is taken only when the product nears the end of a double's range.
    private static double LogWealth(double[] ratios, double stake)
    {
        double logarithm = 0;
        double product = 1;
        foreach (double ratio in ratios)
        {
            product *= 1 + (stake * (ratio - 1));
            if (product is > 1e-150 and < 1e150)
                continue;
            if (product == 0)
                return double.NegativeInfinity;
            logarithm += Math.Log(product);
            product = 1;
        }

        return logarithm + Math.Log(product);
    }

    // Of betting on each value, from the sums alone: log(1 + b x) >= b x + (log(1 - b) + b) x^2 for x >= -1 (Fan et al. 2015).
    private double LeastLogWealth(WideDouble mean, double stake)
    {
        if (stake == 1)
            return double.NegativeInfinity;
        WideDouble meanGain = (_summary.Mean - mean) / mean;
        WideDouble squaredGains = (_summary.Squares / mean.Pow(2)) + (_summary.Count * meanGain.Pow(2));
        return ((stake * _summary.Count * meanGain) + ((NearZero.Log1P(-stake) + stake) * squaredGains)).ToDouble();
    }
}
