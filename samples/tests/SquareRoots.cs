using RareVerify.Models.Markov;

namespace MyEstimators.Tests;

/// <summary>A change of measure that is a formula in the chain's probabilities, so that its robustness can be proved.</summary>
public sealed class SquareRoots : IAlgebraicChangeOfMeasure
{
    public void Weigh(Jumps jumps, ReadOnlySpan<Weight> probabilities, Span<Weight> weights)
    {
        for (int jump = 0; jump < jumps.Count; jump++)
            weights[jump] = probabilities[jump].Pow(0.5);
    }
}
