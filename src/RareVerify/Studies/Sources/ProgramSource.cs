using System.Diagnostics;
using RareVerify.Checks;
using RareVerify.Checks.Independence;
using RareVerify.Estimators;
using RareVerify.Estimators.Outside;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Studies.Sources;

/// <summary>A user's program, which is started for a pilot, for the sample itself, and to test its seed.</summary>
internal sealed class ProgramSource(ExternalProgram program, Model model, ulong seed) : SampleSource
{
    // A program may print nothing until it has drawn all, so the wait grows with what is asked.
    private const double UsualPatience = 30;
    private const double PatiencePerValue = 1e-5;

    // A program's work cannot be counted, so only time can keep a slow one's sample within reason.
    private const double PilotSeconds = 2;
    private const double SampleSeconds = 20;
    private const long LargestPilot = 1_000_000;
    private const long UsualCount = 200_000;
    private const long LargestCount = 20_000_000;

    private readonly StreamKey _key = StreamKey.FromSeed(seed).For(model.Problem.DeclaredHash).For("program");

    public override Estimator Filled => program;

    public override bool CanGrow => program.TakesCount;

    public override long? Plan(PlanningGoal goal, RunControl control)
    {
        if (!program.TakesCount)
            return null;
        StreamKey key = _key.For("plan");
        double startUp = Run(key, 2, control).Seconds!.Value;
        double Drawing(DrawnSample run) => Math.Max(run.Seconds!.Value - startUp, run.Seconds.Value / 100);

        DrawnSample pilot = Run(key, 100, control);
        while (Drawing(pilot) < PilotSeconds && IsTooShort(pilot.Sample.Summary))
            pilot = Run(key, 10 * pilot.Sample.Summary.Count, control);

        SampleSummary summary = pilot.Sample.Summary;
        double affordable = Math.Clamp(summary.Count * SampleSeconds / Drawing(pilot), summary.Count, LargestCount);
        Moments moments = MomentTrust.Likely(null, summary, goal.Exact);
        return ReplicationPlanner.Size(moments, isExact: false, goal, Math.Min(UsualCount, affordable), affordable);
    }

    public override DrawnSample Draw(long? count, RunControl control) => Run(_key, count, control);

    // A program need not give the same first values when it is asked for more, so a shorter run is its own original.
    public override Redraws? Redraw(DrawnSample drawn, RunControl control)
    {
        if (!program.TakesSeed)
            return null;
        SampleSummary summary = drawn.Sample.Summary;
        long? count = program.TakesCount ? Math.Min(summary.Count, Math.Max(1000, Redraws.Length(summary))) : drawn.Requested;
        Sample Again(StreamKey key) => Run(key, count, control).Sample;
        return new(count == drawn.Requested ? drawn.Sample : Again(_key), Again(_key), Again(_key.For("another seed")));
    }

    private static bool IsTooShort(SampleSummary pilot)
    {
        bool varianceRestsOnFew = pilot.EffectiveCount < 100 && !pilot.Squares.IsZero;
        return pilot.Count < LargestPilot && (pilot.Count < 10_000 || varianceRestsOnFew || pilot.Hits == 0);
    }

    private DrawnSample Run(StreamKey key, long? count, RunControl control)
    {
        Stopwatch clock = Stopwatch.StartNew();
        double patience = program.Timeout ?? UsualPatience + (PatiencePerValue * (count ?? 0));
        using ProgramRun run = new(program.Line(key, count ?? 0, model.Constant), program.Folder, patience, control.Cancellation);
        DrawnSample drawn = DrawnSample.Receive(count, accept => run.Read(count, program.TakesCount, accept));
        return drawn with { Requested = count, Seconds = clock.Elapsed.TotalSeconds };
    }
}
