using RareVerify.Estimators;
using RareVerify.Models;
using RareVerify.Sampling;

namespace RareVerify.Studies;

/// <summary>
/// An estimator made ready for a problem, with its streams. They follow from the seed, the problem's hash and the
/// filled-in estimator, so a case draws the same numbers alone as in any suite.
/// </summary>
internal sealed record Experiment(PreparedEstimator Estimator, StreamKey Streams)
{
    public const ulong DefaultSeed = 1;

    public static Experiment Prepare(Problem problem, EstimatorSpec spec, ulong seed, RunControl control)
    {
        StreamKey key = StreamKey.FromSeed(seed).For(problem.Hash);
        PreparedEstimator estimator = EstimatorRegistry.Bind(spec, problem)(new(key.For("pilot"), control.Quiet()));
        return new(estimator, key.For(estimator.Spec.ToString()));
    }
}
