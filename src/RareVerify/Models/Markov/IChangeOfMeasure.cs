using RareVerify.Numerics;

namespace RareVerify.Models.Markov;

/// <summary>
/// Importance sampling that depends on the present state alone. RareVerify samples with it, keeps the likelihood ratio,
/// and computes its exact moments.
/// </summary>
public interface IChangeOfMeasure
{
    /// <summary>
    /// Sets a weight for each jump, to which its new probability is proportional. The weights come in as zeros, and one
    /// may stay zero only if no down state can follow its jump. Calls come one at a time, in no fixed order.
    /// </summary>
    void Weigh(Jumps jumps, Span<WideDouble> weights);
}
