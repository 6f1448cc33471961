namespace RareVerify.Models;

/// <summary>
/// A plain description of how an estimator samples. An estimator gives one, and an oracle works out the exact moments
/// from it, so that neither needs the other's code.
/// </summary>
internal abstract record SamplingScheme;

/// <summary>A replication is 1 if the event happens and otherwise 0.</summary>
internal sealed record IndicatorScheme : SamplingScheme;
