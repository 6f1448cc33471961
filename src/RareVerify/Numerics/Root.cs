using MathNet.Numerics.RootFinding;

namespace RareVerify.Numerics;

internal static class Root
{
    /// <summary>The t at which a law's lower tail reaches a level, to about 1e-13 of itself; 0 or infinity if it is that far out.</summary>
    /// <param name="tail">The lower tail; or, if <paramref name="isUpper"/>, the upper one.</param>
    /// <param name="level">The value that it is to have.</param>
    /// <param name="isUpper">Which tail it is. The smaller one keeps its digits.</param>
    /// <param name="guess">Positive.</param>
    public static WideDouble OfTail(Func<WideDouble, WideDouble> tail, WideDouble level, bool isUpper, WideDouble guess)
    {
        // In logarithms a tail is nearly straight.
        Dictionary<WideDouble, double> known = [];
        double Gap(WideDouble t) =>
            known.TryGetValue(t, out double gap) ? gap : known[t] = Math.Clamp((tail(t) / level).Log(), -1e6, 1e6) * (isUpper ? -1 : 1);

        double step = Gap(guess) < 0 ? 0.125 : -0.125;
        for (; Gap(guess * WideDouble.Exp(step)) < 0 == step > 0; (guess, step) = (guess * WideDouble.Exp(step), 2 * step))
        {
            if (Math.Abs(step) > 1e4)
                return step > 0 ? WideDouble.Infinity : 0;
        }

        // Halving narrows a wide bracket, whose logarithm could not hold the root's last digits.
        for (; Math.Abs(step) > 1; step /= 2)
            guess = Gap(guess * WideDouble.Exp(step / 2)) < 0 == step > 0 ? guess * WideDouble.Exp(step / 2) : guess;

        // Brent's method ends on a small gap or after its rounds, and a jump of the tail gives only the latter.
        (double below, double above) = (Math.Min(0, step), Math.Max(0, step));
        Brent.TryFindRoot(
            shift =>
            {
                double gap = Gap(guess * WideDouble.Exp(shift));
                (below, above) = gap < 0 ? (Math.Max(below, shift), above) : (below, Math.Min(above, shift));
                return gap;
            },
            below,
            above,
            1e-13,
            100,
            out double root
        );
        return guess * WideDouble.Exp(above - below < 1e-12 ? above : root);
    }
}
