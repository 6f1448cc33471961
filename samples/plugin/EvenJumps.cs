using RareVerify.Models.Markov;
using RareVerify.Numerics;

namespace MyEstimators;

/// <summary>A change of measure under which all jumps are alike. As a plug-in, its name is even-jumps.</summary>
public sealed class EvenJumps : IChangeOfMeasure
{
    /// <inheritdoc />
    public void Weigh(Jumps jumps, Span<WideDouble> weights) => weights.Fill(1);
}
