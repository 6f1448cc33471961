using MathNet.Numerics.RootFinding;

namespace RareVerify.Numerics;

internal static class Root
{
    /// <summary>The t at which a law's tail reaches a probability, to about 1e-13 of itself; 0 or infinity if it is that far out.</summary>
    /// <param name="tail">The lower tail; or, if <paramref name="isUpper"/>, the upper one.</param>
    /// <param name="probability">The value that it is to have.</param>
    /// <param name="isUpper">Which tail it is. The smaller one keeps its digits.</param>
    /// <param name="guess">Positive.</param>
    public static WideDouble OfTail(Func<WideDouble, WideDouble> tail, WideDouble probability, bool isUpper, WideDouble guess)
    {
        // Negative below the root. In logarithms a tail is nearly straight.
        Dictionary<WideDouble, double> known = [];
        double Gap(WideDouble t)
        {
            if (!known.TryGetValue(t, out double gap))
            {
                double logRatio = Math.Clamp((tail(t) / probability).Log(), -1e6, 1e6);
                gap = isUpper ? -logRatio : logRatio;
                known[t] = gap;
            }

            return gap;
        }

        // Steps are in ln t, and double until the root lies within one.
        bool isRootAbove = Gap(guess) < 0;
        bool FallsShort(WideDouble t) => (Gap(t) < 0) == isRootAbove;
        double step = isRootAbove ? 0.125 : -0.125;
        while (FallsShort(guess * WideDouble.Exp(step)))
        {
            if (Math.Abs(step) > 1e4)
                return isRootAbove ? WideDouble.Infinity : 0;
            guess *= WideDouble.Exp(step);
            step *= 2;
        }

        // Halving narrows a wide bracket, whose logarithm could not hold the root's last digits.
        while (Math.Abs(step) > 1)
        {
            step /= 2;
            WideDouble middle = guess * WideDouble.Exp(step);
            if (FallsShort(middle))
                guess = middle;
        }

        double rootShift = Between(Math.Min(0, step), Math.Max(0, step), shift => Gap(guess * WideDouble.Exp(shift)));
        return guess * WideDouble.Exp(rootShift);
    }

    // Brent's method ends on a small gap or after its rounds, and a jump of the tail gives only the latter. So the bracket is kept too.
    private static double Between(double below, double above, Func<double, double> gapAt)
    {
        double NarrowBracket(double point)
        {
            double gap = gapAt(point);
            if (gap < 0)
                below = Math.Max(below, point);
            else
                above = Math.Min(above, point);
            return gap;
        }

        Brent.TryFindRoot(NarrowBracket, below, above, accuracy: 1e-13, maxIterations: 100, out double root);
        bool hasClosed = above - below < 1e-12;
        return hasClosed ? above : root;
    }
}
