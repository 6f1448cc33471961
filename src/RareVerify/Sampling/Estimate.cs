using RareVerify.Numerics;

namespace RareVerify.Sampling;

/// <summary>The result of a whole run. It claims that the value lies within z standard errors as often as a normal law says.</summary>
/// <param name="Value">The run's estimate.</param>
/// <param name="StandardError">Its own measure of its error.</param>
public readonly record struct Estimate(WideDouble Value, WideDouble StandardError);
