using RareVerify.Estimators.Markov.Regenerative;
using RareVerify.Numerics;

namespace RareVerify.Estimators.Markov.Renewal;

/// <summary>The weighted times at which the excursions from one anchor took each exit, and earned their rewards.</summary>
/// <param name="exits">How many there are.</param>
/// <param name="timeScale">The time at which the measure is read: 0 if that is unknown, and infinite if only mean times matter.</param>
/// <param name="keepsStepsApart">Whether no two of the first 64 whole times may share a bin, which would blur a period.</param>
internal sealed class ExcursionTally(int exits, double timeScale, bool keepsStepsApart)
{
    // Of the time scale. Of shorter times only the mean is kept, and longer ones are all simply too late.
    private const double Resolution = 1e-4;
    private const double Horizon = 4;

    private readonly int _binsPerOctave = keepsStepsApart ? LaplaceInversion.LongestFullSeries : 12;
    private readonly double _latest = timeScale > 0 ? Horizon * timeScale : double.PositiveInfinity;

    /// <summary>Null for an exit that none has taken.</summary>
    public TimeHistogram?[] Exits { get; } = new TimeHistogram?[exits];

    public TimeHistogram Rewards => field ??= NewHistogram();

    public void Add(int exit, double time, double weight, int group) =>
        (Exits[exit] ??= NewHistogram()).Add(Math.Min(time, _latest), weight, group);

    public void AddReward(double time, double weight, int group) => Rewards.Add(Math.Min(time, _latest), weight, group);

    public void Add(ExcursionTally other)
    {
        Rewards.Add(other.Rewards);
        for (int exit = 0; exit < exits; exit++)
        {
            if (other.Exits[exit] is TimeHistogram times)
                (Exits[exit] ??= NewHistogram()).Add(times);
        }
    }

    private TimeHistogram NewHistogram() => new(_binsPerOctave, []) { Resolution = Resolution * timeScale };
}
