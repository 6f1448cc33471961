using System.Diagnostics;
using System.Numerics;
using RareVerify.Estimators.Markov.Regenerative;
using RareVerify.Numerics;

namespace RareVerify.Estimators.Markov.Renewal;

/// <summary>What a path earns, as a function of time.</summary>
internal enum Yield
{
    /// <summary>The probability that it has gone down.</summary>
    Down,

    /// <summary>The probability that it has not.</summary>
    Survival,

    /// <summary>The probability that it is neither down nor in a dead end.</summary>
    Open,

    /// <summary>The measure's reward.</summary>
    Reward,
}

/// <summary>
/// The semi-Markov process that goes from anchor to anchor by the excursions that were drawn. The stay in an anchor keeps its exact
/// law. The Laplace transform of a yield solves the process's renewal equations, with one unknown for each anchor.
/// </summary>
internal sealed class AnchorChain
{
    // A rate of discount that stands for none. Anything slower than its inverse counts as never.
    private const double Vanishing = 1e-150;

    private readonly Site[] _anchors;
    private readonly (int Exit, Atom[] Times)[][] _exits;
    private readonly Atom[][] _rewards;
    private readonly double _excursions;

    /// <param name="anchors">The initial state first.</param>
    /// <param name="tallies">For each anchor. Its exits are the anchors, and then down and lost.</param>
    /// <param name="excursions">From each anchor.</param>
    /// <param name="leftOut">The group that the jackknife leaves out, if any.</param>
    public AnchorChain(Site[] anchors, ExcursionTally[] tallies, long excursions, int? leftOut)
    {
        (int, Atom[])[] Taken(ExcursionTally tally) =>
            [.. from exit in tally.Exits.Index() where exit.Item is not null select (exit.Index, exit.Item.Without(leftOut))];
        _anchors = anchors;
        _exits = [.. tallies.Select(Taken)];
        _rewards = [.. tallies.Select(tally => tally.Rewards.Without(leftOut))];
        _excursions = TimeHistogram.CountWithout(leftOut, excursions);
    }

    public required bool IsDiscreteTime { get; init; }

    /// <summary>The damping that each inversion took. The jackknife's parts share the whole's, to differ in their data alone.</summary>
    public Dictionary<(Yield, double, bool), double> Dampings { get; init; } = [];

    /// <summary>About how many operations one point of a transform takes.</summary>
    public long Size => (_anchors.Length * _anchors.Length) + _exits.Sum(exits => exits.Sum(exit => exit.Times.Length));

    /// <summary>Over the exits that excursions take, the least share that does so within a time.</summary>
    public double LeastShareWithin(double time) =>
        _exits
            .SelectMany(exits => exits)
            .Where(exit => exit.Times is not [] && exit.Exit <= _anchors.Length)
            .Select(exit => exit.Times.Sum(atom => atom.Time <= time ? atom.Weight : 0) / exit.Times.Sum(atom => atom.Weight))
            .Append(1)
            .Min();

    /// <summary>Whether the excursions show any way to the yield.</summary>
    public bool Scores(Yield yield) => Transform(yield, new(Vanishing))[0].Real > 0;

    /// <summary>The yield's mean over an ever longer time.</summary>
    public double Limit(Yield yield) => Settled(rate => rate * Transform(yield, new(rate))[0].Real) ?? 0;

    /// <summary>The yield added up over all time; infinite if it never ends.</summary>
    public double Total(Yield yield) => Settled(rate => Transform(yield, new(rate))[0].Real) ?? double.PositiveInfinity;

    /// <summary>The yield at a time, or added up until then, with its numerical error. In discrete time that is a whole number.</summary>
    public (double Value, double Error) At(Yield yield, double time, bool isAddedUp = false)
    {
        // In discrete time the steps before this one are added up.
        double last = IsDiscreteTime && isAddedUp ? time - 1 : time;
        if (last <= 0)
            return (last < 0 || (isAddedUp && !IsDiscreteTime) ? 0 : AtStart(yield), 0);
        Complex[] AddedUp(Frequencies points) => [.. Transform(yield, points).Select((value, k) => value / Integrator(points[k]))];
        Func<Frequencies, Complex[]> transform = isAddedUp ? AddedUp : points => Transform(yield, points);
        if (!Dampings.TryGetValue((yield, time, isAddedUp), out double damping))
            Dampings[(yield, time, isAddedUp)] = damping = LaplaceInversion.Damping(transform, last);
        return LaplaceInversion.At(transform, last, damping, IsDiscreteTime);
    }

    // Null if the figure still moves with the rate.
    private static double? Settled(Func<double, double> atRate)
    {
        double value = atRate(Vanishing);
        return Math.Abs(value - atRate(100 * Vanishing)) <= 1e-9 * value ? value : null;
    }

    private double AtStart(Yield yield) =>
        yield switch
        {
            Yield.Down => 0,
            Yield.Survival or Yield.Open => 1,
            Yield.Reward => _anchors[0].Reward,
            _ => throw new UnreachableException(),
        };

    // The inverse of the transform of a constant 1.
    private Complex Integrator(Complex point) => IsDiscreteTime ? DiscountedSums.OneMinusExp(point) : point;

    // An anchor's equation is multiplied by its rate of leaving over the transform of its stay, which also serves one that absorbs.
    // A return to the same anchor enters only by what the discount takes from it, so nothing is subtracted.
    private Complex[] Transform(Yield yield, Frequencies points)
    {
        int count = _anchors.Length;
        (int Exit, DiscountedSums Sums)[][] exits =
        [
            .. _exits.Select(taken => taken.Select(exit => (exit.Exit, DiscountedSums.Of(exit.Times, points))).ToArray()),
        ];
        Complex[][] rewards = yield == Yield.Reward ? [.. _rewards.Select(atoms => DiscountedSums.Of(atoms, points).Kept)] : [];
        Complex At(int k)
        {
            Complex integrator = Integrator(points[k]);
            Complex firstStep = IsDiscreteTime ? Complex.Exp(points[k]) : 1;
            LeakyChain<Complex> chain = new(count);
            for (int anchor = 0; anchor < count; anchor++)
            {
                double rate = 1 / (_anchors[anchor].MeanStay * _excursions);
                Complex discounted = integrator * firstStep;
                Complex down = 0;
                Complex lost = 0;
                foreach ((int exit, (Complex[] kept, Complex[] taken)) in exits[anchor])
                {
                    discounted += rate * taken[k];
                    if (exit < count)
                        chain.Rates[anchor][exit] = rate * kept[k];
                    down += exit == count ? rate * kept[k] : 0;
                    lost += exit > count ? rate * kept[k] : 0;
                }

                chain.Leaks[anchor] = discounted + down + lost;
                chain.Gains[anchor] = yield switch
                {
                    Yield.Down => down / integrator,
                    Yield.Survival => (discounted + lost) / integrator,
                    Yield.Open => discounted / integrator,
                    Yield.Reward => (_anchors[anchor].Reward * firstStep) + (rate * rewards[anchor][k]),
                    _ => throw new UnreachableException(),
                };
            }

            return chain.Solve()[0];
        }

        return [.. Enumerable.Range(0, points.Count).Select(At)];
    }
}
