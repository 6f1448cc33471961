using RareVerify.Exact.Markov.Orders;
using RareVerify.Models;
using RareVerify.Sampling;

namespace RareVerify.Kinds;

/// <summary>The orders in a constant of a scheme's moments. It throws a <see cref="LimitException"/> where no proof can be had.</summary>
internal delegate MomentOrders Prover(Problem problem, string constant, SamplingScheme? scheme, RunControl control);

/// <summary>How a kind of problem is made rarer: the values that a shrinking constant takes, unless the user names others.</summary>
/// <param name="Sampled">For an estimator without exact moments.</param>
/// <param name="Tuned">For one with exact moments, that pilot runs shape.</param>
/// <param name="Computed">For any other, whose exact moments reach any rarity.</param>
internal sealed record RarityRule(IReadOnlyList<string> Sampled, IReadOnlyList<string> Tuned, IReadOnlyList<string> Computed)
{
    private static readonly string[] Farthest = ["1e-2", "1e-4", "1e-8", "1e-16", "1e-32"];

    public static RarityRule Usual { get; } = new(["1e-1", "1e-3", "1e-8", "1e-12", "1e-16"], Farthest, Farthest);

    /// <summary>Null if this kind has no proofs.</summary>
    public Prover? Prove { get; init; }
}
