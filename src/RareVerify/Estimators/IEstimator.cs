using RareVerify.Models;
using RareVerify.Sampling;

namespace RareVerify.Estimators;

/// <summary>A method, with the options that its user gave.</summary>
internal interface IEstimator<in TProblem>
    where TProblem : Problem
{
    /// <summary>Does once what all replications share: pilot runs and tables. It draws from the pilot's streams alone.</summary>
    PreparedEstimator Prepare(TProblem problem, Pilot pilot);
}

/// <summary>
/// The randomness for preparing an estimator. Give each purpose its own <see cref="StreamKey.For"/>: spelling out an
/// option that a pilot would have chosen then changes nothing else.
/// </summary>
internal sealed record Pilot(StreamKey Key, RunControl Control);

/// <param name="Spec">The estimator with every option filled in.</param>
/// <param name="Sampler">Its replications.</param>
/// <param name="Scheme">What an oracle needs for its exact moments, if it has a plain description.</param>
/// <param name="Note">Anything that the user should know about the choices made.</param>
internal sealed record PreparedEstimator(EstimatorSpec Spec, ISampler Sampler, SamplingScheme? Scheme = null, string? Note = null)
{
    /// <summary>Roughly how long a unit of its work takes, where crude sampling's takes 1. <see cref="Auto"/> weighs work by it.</summary>
    public double CostOfWork { get; init; } = 1;
}
