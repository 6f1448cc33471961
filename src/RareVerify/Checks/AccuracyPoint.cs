using RareVerify.Numerics;

namespace RareVerify.Checks;

/// <summary>The estimates of P(T &lt;= t) at one time, over many runs (Glynn et al., formula 16).</summary>
/// <param name="Time">t.</param>
/// <param name="Exact">The right value.</param>
/// <param name="Limit">What the method tends to; null where that is out of reach.</param>
/// <param name="First">The first run's estimate.</param>
/// <param name="Bias">The runs' mean less the right value.</param>
/// <param name="BiasError">Its standard error.</param>
/// <param name="Mse">The mean squared error.</param>
/// <param name="MseError">Its standard error.</param>
/// <param name="EffectiveRuns">About how many runs carry the variance.</param>
internal sealed record AccuracyPoint(
    WideDouble Time,
    WideDouble Exact,
    WideDouble? Limit,
    WideDouble First,
    WideDouble Bias,
    WideDouble BiasError,
    WideDouble Mse,
    WideDouble MseError,
    double EffectiveRuns
)
{
    /// <summary>The method's, where its limit is known; else the runs'.</summary>
    public WideDouble OwnBias => Limit - Exact ?? Bias;

    public static AccuracyPoint Of(WideDouble time, WideDouble exact, WideDouble? limit, WideDouble[] estimates)
    {
        (SampleSummary errors, SampleSummary squares) = (
            SampleSummary.Of([.. estimates.Select(estimate => estimate - exact)]),
            SampleSummary.Of([.. estimates.Select(estimate => (estimate - exact).Pow(2))])
        );
        return new(
            time,
            exact,
            limit,
            estimates[0],
            errors.Mean,
            errors.StandardError,
            squares.Mean,
            squares.StandardError,
            errors.EffectiveCount
        );
    }
}
