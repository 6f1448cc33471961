using RareVerify.Checks;
using RareVerify.Checks.Bias;
using RareVerify.Checks.Coverage;
using RareVerify.Estimators;
using RareVerify.Exact;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Studies.Sources;

/// <summary>What a sample is to be held against.</summary>
/// <param name="Exact">The right value.</param>
/// <param name="ExactMoments">Of one replication, where they are known.</param>
/// <param name="Significance">The strictest threshold that the run may apply.</param>
/// <param name="Tolerance">The relative bias that is to be told from none; null if the user names none.</param>
internal sealed record PlanningGoal(WideDouble Exact, Moments? ExactMoments, double Significance, double? Tolerance = null);

/// <summary>Chooses how many replications a case gets, from a pilot run on streams of its own, before any test is made.</summary>
internal static class ReplicationPlanner
{
    // Budgets are in units of work. A core does some 5e7 of them a second.
    private const double PilotBudget = 5e7;
    private const double UsualBudget = 4e8;
    private const double LargestBudget = 6e9;
    private const double ToleranceAllowance = 5;

    // The relative standard error, and the number of coverage runs, past which more is not worth the wait.
    private const double AmplePrecision = 0.002;
    private const double AmpleRuns = 1000;

    public static long Plan(MethodSource source, PlanningGoal goal, RunControl control)
    {
        if (source.Prepared.Sampler.YieldsRuns)
            return PlanRuns(source, goal, control);

        // More replications cannot change what a variance of zero or infinity means.
        bool isSettled = goal.ExactMoments is Moments known && (known.Variance.IsZero || !known.Variance.IsFinite);
        Totals pilot = isSettled ? source.Pilot("plan", 1, 1, control) : Pilot(source, goal, control);
        Moments moments = MomentTrust.Likely(goal.ExactMoments, pilot.Summary, goal.Exact);
        WideDouble usual = source.Afforded(UsualBudget) / pilot.WorkPerReplication;
        WideDouble most = source.Afforded(LargestBudget) / pilot.WorkPerReplication;
        if (isSettled || moments.Variance.IsZero)
        {
            bool isOffConstant = goal.ExactMoments is null && (moments.Mean - goal.Exact).Abs() > ExactValue.Accuracy * goal.Exact.Abs();
            WideDouble plain = WideDouble.Min(moments.Variance.IsZero ? 1e4 : 1e6, usual);
            return RoundUp(WideDouble.Max(plain, isOffConstant ? ForTolerance(moments, goal, most) : 0).ToDouble());
        }

        return Size(moments, moments == goal.ExactMoments, goal, usual, most);
    }

    /// <summary>Runs shrink, unless the user has set them, so that a given number of cycles makes enough of them.</summary>
    public static long CyclesInRun(RunPlan plan, long? allCycles) =>
        plan.IsFixed || allCycles is null
            ? plan.Cycles
            : Math.Clamp(allCycles.Value / (4 * CoverageRuns.FewestRuns), Math.Max(RunPlan.Shortest, plan.Cycles / 10), plan.Cycles);

    /// <summary>
    /// How many whole runs to ask of a program. The steps are wide, so that a little more speed seldom changes the number.
    /// </summary>
    /// <param name="affordable">How many it makes in the time that is usual.</param>
    /// <param name="pilot">The moments of some runs, which only a tolerance needs.</param>
    /// <param name="goal">What they are held against.</param>
    public static long RunsOfProgram(double affordable, Func<Moments> pilot, PlanningGoal goal)
    {
        long usual = new long[] { 2000, 1000, 500 }.FirstOrDefault(runs => runs <= affordable, 4 * CoverageRuns.FewestRuns);
        WideDouble forTolerance = goal.Tolerance is null ? 0 : ForTolerance(pilot(), goal, Math.Max(usual, affordable));
        return Math.Max(usual, RoundUp(forTolerance.ToDouble()));
    }

    /// <summary>As many replications as the checks can use, within what is usual; or more, up to the most, if they need that.</summary>
    public static long Size(Moments moments, bool isExact, PlanningGoal goal, WideDouble usual, WideDouble most)
    {
        // A pilot tends to understate the skew, hence the wider margin without exact moments.
        WideDouble shortestRun = CoverageRuns.ShortestRun(moments) * (isExact ? 1.5 : 4);
        WideDouble ample = WideDouble.Max(
            AmpleRuns * shortestRun,
            moments.Mean.IsZero ? usual : moments.Variance / (AmplePrecision * moments.Mean).Pow(2)
        );
        // Where even the largest budget would not settle a check, do not spend it.
        WideDouble IfInReach(WideDouble needed) => needed <= 2 * most ? WideDouble.Min(needed, most) : 0;
        (WideDouble forPower, WideDouble forTrust) = BiasNeed.ToPass(moments, goal.Exact, goal.Significance, isExact);
        WideDouble[] wishes =
        [
            WideDouble.Min(ample, usual),
            IfInReach(2 * WideDouble.Max(forPower, forTrust)),
            IfInReach(CoverageRuns.FewestRuns * shortestRun),
            ForTolerance(moments, goal, most),
        ];
        return RoundUp(wishes.Max().ToDouble());
    }

    // Enough for an unbiased estimator to pass, even at several times the largest budget, since the user has asked for it. Within
    // that budget, also enough to pass a bias of half the tolerance.
    private static WideDouble ForTolerance(Moments moments, PlanningGoal goal, WideDouble most)
    {
        const double pilotMargin = 1.25;
        if (goal.Tolerance is not double tolerance)
            return 0;
        WideDouble ToResolve(double gap) => pilotMargin * BiasNeed.ToResolve(gap, moments, goal.Exact, goal.Significance);
        bool isInReach = ToResolve(tolerance) <= WideDouble.Min(ToleranceAllowance * most, Sample.MaxReplications);
        return isInReach ? WideDouble.Max(ToResolve(tolerance), WideDouble.Min(ToResolve(tolerance / 2), most)) : 0;
    }

    private static Totals Pilot(MethodSource source, PlanningGoal goal, RunControl control)
    {
        // A value of 0 leaves no rare hits to wait for.
        if (goal.Exact.IsZero)
            return source.Pilot("plan", 100, PilotBudget / 100, control);
        if (goal.ExactMoments is not null)
            return source.Pilot("plan", 2000, PilotBudget, control);
        Totals pilot = source.Pilot("plan", 100, PilotBudget, control);
        bool restsOnFew = pilot.Summary is { Hits: > 0, EffectiveCount: > 0 and < 10 };
        return restsOnFew ? source.Pilot("longer plan", 10, 10 * PilotBudget, control) : pilot;
    }

    private static long PlanRuns(MethodSource source, PlanningGoal goal, RunControl control)
    {
        double work = source.Pilot("plan", 0.1, 1, control).WorkPerReplication;
        double usual = Math.Min(2 * AmpleRuns, source.Afforded(UsualBudget) / work);
        double least = Math.Min(4 * CoverageRuns.FewestRuns, source.Afforded(LargestBudget) / work);
        if (goal.Tolerance is null)
            return RoundUp(Math.Max(usual, least));
        Moments moments = source.Pilot("tolerance", 30, UsualBudget, control).Summary.Moments;
        WideDouble forTolerance = ForTolerance(moments, goal, source.Afforded(LargestBudget) / work);
        return RoundUp(Math.Max(Math.Max(usual, least), forTolerance.ToDouble()));
    }

    // To two significant digits, which reads well in a command.
    private static long RoundUp(double replications)
    {
        double unit = Math.Pow(10, Math.Floor(Math.Log10(Math.Max(10, replications))) - 1);
        return (long)Math.Max(2, Math.Ceiling(replications / unit) * unit);
    }
}
