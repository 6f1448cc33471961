using System.Diagnostics;
using RareVerify.Checks;
using RareVerify.Checks.Independence;
using RareVerify.Estimators;
using RareVerify.Estimators.Outside;
using RareVerify.Numerics;
using RareVerify.Sampling;
using RareVerify.Sampling.Exhaustive;

namespace RareVerify.Studies.Sources;

/// <summary>
/// A user's program that prints many values or runs. It is started for a pilot, for the sample itself, and to test its seed.
/// </summary>
internal sealed class ProgramSource(ProgramLauncher launcher) : SampleSource
{
    // A program may print nothing until it has drawn all, so the wait grows with what is asked.
    private const double UsualPatience = 30;
    private const double PatiencePerValue = 1e-5;
    private const double PatiencePerRun = 0.1;

    // A program's work cannot be counted, so only time can keep a slow one's sample within reason.
    private const double PilotSeconds = 2;
    private const double SampleSeconds = 20;
    private const long LargestPilot = 1_000_000;
    private const long UsualCount = 200_000;
    private const long LargestCount = 20_000_000;

    private readonly ExternalProgram _program = launcher.Program;
    private readonly StreamKey _key = launcher.Key;

    public override Estimator Filled => _program;

    public override bool CanGrow => _program.TakesCount;

    public override long? UsualRuns => _program.Format.Columns is null ? null : 500;

    public override long? Plan(PlanningGoal goal, RunControl control) =>
        _program.TakesCount ? launcher.With(control, start => Plan(goal, count => Run(start, _key.For("plan"), count))) : null;

    public override DrawnSample Draw(long? count, RunControl control) => launcher.With(control, start => Run(start, _key, count));

    // A program need not give the same first values when it is asked for more, so a shorter run is its own original.
    public override Redraws? Redraw(DrawnSample drawn, RunControl control)
    {
        if (!_program.TakesSeed)
            return null;
        SampleSummary summary = drawn.Sample.Summary;
        long fewest = drawn.Sample.Runs.Count > 0 ? 20 : 1000;
        long? count = _program.TakesCount ? Math.Min(summary.Count, Math.Max(fewest, Redraws.Length(summary))) : drawn.Requested;
        return launcher.With(control, start =>
        {
            Sample Again(StreamKey key) => Run(start, key, count).Sample;
            return new Redraws(count == drawn.Requested ? drawn.Sample : Again(_key), Again(_key), Again(_key.For("another seed")));
        });
    }

    public override Exploration Replay(long mostBranches, RunControl control) =>
        launcher.With(control, start =>
        {
            using ProgramRun run = start(_key.High, mostBranches, UsualPatience);
            return run.ReadBranches();
        });

    private static long Plan(PlanningGoal goal, Func<long, DrawnSample> draw)
    {
        DrawnSample pilot = draw(2);
        bool printsRuns = pilot.Sample.Runs.Count > 0;
        double startUp = pilot.Seconds!.Value;
        double Drawing(DrawnSample run) => Math.Max(run.Seconds!.Value - startUp, run.Seconds.Value / 100);
        bool IsTooShort(SampleSummary sample) => printsRuns ? sample.Count < 1000 : IsTooShortForMoments(sample);
        pilot = draw(printsRuns ? 10 : 100);
        while (Drawing(pilot) < (printsRuns ? PilotSeconds / 4 : PilotSeconds) && IsTooShort(pilot.Sample.Summary))
            pilot = draw(10 * pilot.Sample.Summary.Count);

        SampleSummary summary = pilot.Sample.Summary;
        double affordable = Math.Clamp(summary.Count * SampleSeconds / Drawing(pilot), summary.Count, LargestCount);
        if (printsRuns)
            return ReplicationPlanner.RunsOfProgram(affordable, () => draw(Math.Max(30, summary.Count)).Sample.Summary.Moments, goal);
        Moments moments = MomentTrust.Likely(null, summary, goal.Exact);
        return ReplicationPlanner.Size(moments, isExact: false, goal, Math.Min(UsualCount, affordable), affordable);
    }

    private static bool IsTooShortForMoments(SampleSummary pilot)
    {
        bool varianceRestsOnFew = pilot.EffectiveCount < 100 && !pilot.Squares.IsZero;
        return pilot.Count < LargestPilot && (pilot.Count < 10_000 || varianceRestsOnFew || pilot.Hits == 0);
    }

    private DrawnSample Run(ProgramLauncher.Starter start, StreamKey key, long? count)
    {
        Stopwatch clock = Stopwatch.StartNew();
        double patienceEach = _program.Format.Columns is null ? PatiencePerValue : PatiencePerRun;
        using ProgramRun run = start(key.High, count ?? 0, UsualPatience + (patienceEach * (count ?? 0)));
        DrawnSample drawn = DrawnSample.Receive(count, accept => run.Read(_program.Format, count, _program.TakesCount, accept));
        return drawn with { Requested = count, Seconds = clock.Elapsed.TotalSeconds };
    }
}
