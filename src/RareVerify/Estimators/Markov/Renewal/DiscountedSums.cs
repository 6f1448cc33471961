using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RareVerify.Estimators.Markov.Regenerative;
using RareVerify.Numerics;

namespace RareVerify.Estimators.Markov.Renewal;

/// <summary>The Laplace transform of weighted times, at several points s.</summary>
/// <param name="Kept">The sum of weight e^(-s time).</param>
/// <param name="Taken">The sum of weight (1 - e^(-s time)), with its own digits.</param>
internal sealed record DiscountedSums(Complex[] Kept, Complex[] Taken)
{
    /// <summary>From one point to the next a term turns by a fixed angle. Four times are turned side by side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static DiscountedSums Of(Atom[] atoms, Frequencies points)
    {
        const int lanes = 4;
        LaneSums[] sums = new LaneSums[points.Count];
        for (int first = 0; first < atoms.Length; first += lanes)
        {
            Vector256<double> kept = default;
            Vector256<double> taken = default;
            Vector256<double> imaginary = default;
            Vector256<double> turnReal = default;
            Vector256<double> turnImaginary = default;
            for (int lane = 0; lane < Math.Min(lanes, atoms.Length - first); lane++)
            {
                (double time, double weight) = atoms[first + lane];
                Complex turn = points.Count > 1 ? OneMinusExp(new(0, points.Spacing * time)) : 0;
                kept = kept.WithElement(lane, weight * Math.Exp(-points.First * time));
                taken = taken.WithElement(lane, weight * -NearZero.ExpM1(-points.First * time));
                turnReal = turnReal.WithElement(lane, turn.Real);
                turnImaginary = turnImaginary.WithElement(lane, turn.Imaginary);
            }

            for (int k = 0; k < sums.Length; k++)
            {
                sums[k].Kept += kept;
                sums[k].Taken += taken;
                sums[k].Imaginary += imaginary;
                Vector256<double> step = (kept * turnReal) - (imaginary * turnImaginary);
                imaginary -= (kept * turnImaginary) + (imaginary * turnReal);
                kept -= step;
                taken += step;
            }
        }

        DiscountedSums result = new(new Complex[sums.Length], new Complex[sums.Length]);
        for (int k = 0; k < sums.Length; k++)
        {
            result.Kept[k] = new(Total(sums[k].Kept), Total(sums[k].Imaginary));
            result.Taken[k] = new(Total(sums[k].Taken), -Total(sums[k].Imaginary));
        }

        return result;
    }

    /// <summary>1 - e^-z, which keeps its digits for a small z.</summary>
    public static Complex OneMinusExp(Complex z)
    {
        (double halfSine, double halfCosine) = Math.SinCos(z.Imaginary / 2);
        double decay = z.Real == 0 ? 1 : Math.Exp(-z.Real);
        double decayed = z.Real == 0 ? 0 : -NearZero.ExpM1(-z.Real);
        return new(decayed + (2 * decay * halfSine * halfSine), 2 * decay * halfSine * halfCosine);
    }

    // In a fixed order, which Vector256.Sum does not promise.
    private static double Total(Vector256<double> lanes) => lanes[0] + lanes[1] + lanes[2] + lanes[3];

    /// <summary>The two real parts, and the imaginary part of what is kept. That of what is taken is its negative.</summary>
    private record struct LaneSums(Vector256<double> Kept, Vector256<double> Taken, Vector256<double> Imaginary);
}
