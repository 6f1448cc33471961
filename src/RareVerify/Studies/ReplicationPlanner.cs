using RareVerify.Checks;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Studies;

/// <summary>Chooses how many replications a case gets, from a pilot run on streams of its own, before any test is made.</summary>
internal static class ReplicationPlanner
{
    // Budgets are in units of work. A core does some 5e7 of them a second.
    private const double PilotBudget = 5e7;
    private const double UsualBudget = 4e8;
    private const double LargestBudget = 6e9;

    // The relative standard error, and the number of coverage runs, past which more is not worth the wait.
    private const double AmplePrecision = 0.002;
    private const double AmpleRuns = 1000;

    public static long Plan(Experiment experiment, WideDouble exact, Moments? exactMoments, double level, RunControl control)
    {
        Tally pilot = Tally.Pilot(
            experiment.Estimator.Sampler,
            experiment.Streams.For("plan"),
            exactMoments is null ? 100 : 1,
            PilotBudget,
            control
        );
        if (exactMoments is null && pilot.Summary is { Hits: > 0, EffectiveCount: > 0 and < 10 })
            pilot = Tally.Pilot(experiment.Estimator.Sampler, experiment.Streams.For("longer plan"), 10, 10 * PilotBudget, control);
        Moments moments = exactMoments ?? (pilot.Summary.Hits == 0 ? Moments.OfIndicator(exact) : pilot.Summary.Moments);
        if (moments.Variance.IsZero)
            return RoundUp(Math.Min(10_000, UsualBudget / pilot.WorkPerReplication));

        // A pilot tends to understate the skew, hence the wider margin without exact moments.
        WideDouble shortestRun = CoverageRuns.ShortestRun(moments) * (exactMoments is null ? 4 : 1.5);
        WideDouble needed = WideDouble.Max(CoverageRuns.FewestRuns * shortestRun, 2 * BiasCheck.ReplicationsNeeded(moments, exact, level));
        WideDouble ample = WideDouble.Max(AmpleRuns * shortestRun, moments.Variance / (AmplePrecision * moments.Mean).Pow(2));
        WideDouble usual = WideDouble.Min(ample, UsualBudget / pilot.WorkPerReplication),
            most = LargestBudget / pilot.WorkPerReplication;
        // Where even the largest budget would settle nothing, do not spend it.
        bool isWithinReach = BiasCheck.ReplicationsNeeded(moments, exact, level) <= most;
        return RoundUp((isWithinReach ? WideDouble.Max(usual, WideDouble.Min(needed, most)) : usual).ToDouble());
    }

    // To two significant digits, which reads well in a command.
    private static long RoundUp(double replications)
    {
        double unit = Math.Pow(10, Math.Floor(Math.Log10(Math.Max(10, replications))) - 1);
        return (long)Math.Max(2, Math.Ceiling(replications / unit) * unit);
    }
}
