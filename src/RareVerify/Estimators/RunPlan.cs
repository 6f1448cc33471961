using RareVerify.Models.Markov;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators;

/// <summary>For an estimator whose runs can have any number of cycles. Its users count cycles as its replications.</summary>
/// <param name="Cycles">In a run.</param>
/// <param name="IsFixed">Whether the user chose that.</param>
/// <param name="Sampler">Gives runs of so many cycles, which also tell their distribution function at some times.</param>
internal sealed record RunPlan(long Cycles, bool IsFixed, Func<long, WideDouble[], ISampler> Sampler)
{
    public const int Shortest = 100,
        Longest = 10_000_000;

    // Stays are drawn as well as jumps, and a law is fitted 33 times.
    private const double CostOfWork = 15;

    /// <summary>Null unless an estimate can be one run that grows on all threads.</summary>
    public Func<ICyclePool>? NewPool { get; init; }

    /// <summary>The run by which it was planned, if any. A contest counts it towards its trial.</summary>
    public Block? PilotRun { get; init; }

    public PreparedEstimator Prepared(EstimatorSpec filled, Approximation approximation, string? note) =>
        new(filled, Sampler(Cycles, []), new TimeLawScheme(approximation), note)
        {
            Runs = this,
            CostOfWork = CostOfWork,
        };
}
