using RareVerify.Numerics;

namespace RareVerify.Sampling.Exhaustive;

/// <summary>What replaying an estimator down its branches has found. The sums are over the finished branches alone.</summary>
/// <param name="Branches">How many were followed to their end.</param>
/// <param name="Mean">The sum of probability times value.</param>
/// <param name="Variance">The sum of probability times the squared distance from that mean.</param>
/// <param name="ProbabilityLeft">Of the branches not finished; exactly 0 if there are none.</param>
/// <param name="Least">The smallest value met.</param>
/// <param name="Greatest">The largest.</param>
/// <param name="Heaviest">The branches that add most to the mean, largest first.</param>
internal sealed record Exploration(
    long Branches,
    WideDouble Mean,
    WideDouble Variance,
    WideDouble ProbabilityLeft,
    WideDouble Least,
    WideDouble Greatest,
    IReadOnlyList<Contribution> Heaviest
);

internal sealed record Contribution(string Choices, WideDouble Probability, WideDouble Value);
