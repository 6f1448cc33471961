using RareVerify.Numerics;

namespace RareVerify.Estimators.Markov.Regenerative.Laws;

/// <summary>T = S + V: the cycles that come back, and then the one that goes down.</summary>
/// <param name="last">The law of V.</param>
/// <param name="before">That of S; null if it is 0.</param>
internal sealed class ConvolvedLaw(Atom[] last, ITimeLaw? before) : ITimeLaw
{
    public Tails At(WideDouble time)
    {
        (WideDouble lower, WideDouble upper) = (0, 0);
        foreach ((double length, double weight) in last)
        {
            // A bin's mean may round to just past the whole time that all its values share.
            Tails tails = length * (1 - 1e-12) > time ? new(0, 1) : before?.At(WideDouble.Max(0, time - length)) ?? new(1, 0);
            (lower, upper) = (lower + (weight * tails.Lower), upper + (weight * tails.Upper));
        }

        return new(lower, upper);
    }

    public WideDouble Excess(WideDouble time) =>
        WideDouble.Sum(
            last.Select(atom =>
                atom.Weight * (WideDouble.Max(0, atom.Time - time) + (before?.Excess(WideDouble.Max(0, time - atom.Time)) ?? 0))
            )
        );
}
