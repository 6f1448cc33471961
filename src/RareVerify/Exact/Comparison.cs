using RareVerify.Numerics;

namespace RareVerify.Exact;

/// <summary>Two exact variances, of which theory says that the left is at most the right, or equal to it.</summary>
internal sealed record Comparison(string Claim, WideDouble Left, WideDouble Right, bool IsEquality = false);
