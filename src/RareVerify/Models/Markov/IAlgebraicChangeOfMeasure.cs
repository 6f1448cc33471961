using RareVerify.Numerics;

namespace RareVerify.Models.Markov;

/// <summary>A change of measure whose weights are formulas in the chain's own probabilities, so that its robustness can be proved.</summary>
public interface IAlgebraicChangeOfMeasure : IChangeOfMeasure
{
    /// <summary>As <see cref="IChangeOfMeasure.Weigh"/>. A call of <see cref="Jumps.Probability"/> here rules out a proof.</summary>
    /// <param name="jumps">The ways out of a state.</param>
    /// <param name="probabilities">The chain's own, for each jump.</param>
    /// <param name="weights">Come in as zeros.</param>
    void Weigh(Jumps jumps, ReadOnlySpan<Weight> probabilities, Span<Weight> weights);

    void IChangeOfMeasure.Weigh(Jumps jumps, Span<WideDouble> weights)
    {
        Weight[] found = new Weight[jumps.Count];
        Weigh(jumps, [.. jumps.All.Select(jump => (Weight)jumps.Probability(jump))], found);
        for (int jump = 0; jump < found.Length; jump++)
            weights[jump] = found[jump].Number;
    }
}

internal static class ChangesOfMeasure
{
    /// <summary>Weighs with any change of measure, in whichever numbers it takes.</summary>
    public static void WeighAny(this IChangeOfMeasure change, Jumps jumps, ReadOnlySpan<Weight> probabilities, Span<Weight> weights)
    {
        if (change is IAlgebraicChangeOfMeasure algebraic)
        {
            algebraic.Weigh(jumps, probabilities, weights);
            return;
        }

        WideDouble[] numbers = new WideDouble[jumps.Count];
        change.Weigh(jumps, numbers);
        for (int jump = 0; jump < numbers.Length; jump++)
            weights[jump] = numbers[jump];
    }

    public static Weight Sum(this ReadOnlySpan<Weight> probabilities, int[] jumps)
    {
        Weight total = 0;
        foreach (int jump in jumps)
            total += probabilities[jump];
        return total;
    }
}
