using RareVerify.Models;

namespace RareVerify.Kinds;

/// <summary>A question that an estimator might answer by mistake, in place of the one that was asked.</summary>
/// <param name="Description">What differs, as in "the measure reach".</param>
/// <param name="Pose">Makes the problem, or refuses.</param>
internal sealed record RelatedQuestion(string Description, Func<Problem> Pose);
