using System.Diagnostics;
using RareVerify.Checks;
using RareVerify.Estimators.Outside;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Studies.Cases;

/// <summary>Draws a case's sample from a user's program: a pilot to choose its size, the sample itself, and runs that test the seed.</summary>
internal sealed class ProgramSource(ExternalProgram program, Model model, ulong seed, RunControl control)
{
    // A program may print nothing until it has drawn all, so the wait grows with what is asked.
    private const double UsualPatience = 30,
        PatiencePerValue = 1e-5;

    // A program's work cannot be counted, so only time can keep a slow one's sample within reason.
    private const double PilotSeconds = 2,
        SampleSeconds = 20;
    private const long LargestPilot = 1_000_000,
        UsualCount = 200_000,
        LargestCount = 20_000_000;

    private readonly StreamKey _key = StreamKey.FromSeed(seed).For(model.Problem.Hash).For("program");

    public Received Draw(long? replications, WideDouble exact, double level, bool testsSeed)
    {
        Received received = Run(_key, replications ?? (program.TakesCount ? Plan(exact, level) : null));
        if (!testsSeed || !program.TakesSeed)
            return received;

        // A program need not give the same first values when it is asked for more, so a shorter run is its own original.
        long all = received.Sample.Summary.Count,
            count = program.TakesCount ? Math.Min(all, Math.Max(1000, Replays.Length(received.Sample.Summary))) : all;
        IReadOnlyList<Quotient> Blocks(StreamKey key) => Run(key, count).Sample.Blocks;
        return received with
        {
            Replays = new(count == all ? received.Sample.Blocks : Blocks(_key), Blocks(_key), Blocks(_key.For("another seed"))),
        };
    }

    private long Plan(WideDouble exact, double level)
    {
        double startUp = Run(_key.For("plan"), 2).Seconds!.Value;
        double Drawing(Received run) => Math.Max(run.Seconds!.Value - startUp, run.Seconds.Value / 100);

        Received pilot = Run(_key.For("plan"), 100);
        while (
            Drawing(pilot) < PilotSeconds
            && pilot.Sample.Summary
                is { Count: < LargestPilot }
                    and ({ Count: < 10_000 } or { EffectiveCount: < 100, Squares.IsZero: false } or { Hits: 0 })
        )
        {
            pilot = Run(_key.For("plan"), 10 * pilot.Sample.Summary.Count);
        }

        SampleSummary summary = pilot.Sample.Summary;
        double affordable = Math.Clamp(summary.Count * SampleSeconds / Drawing(pilot), summary.Count, LargestCount);
        return ReplicationPlanner.Size(
            Evidence.Likely(null, summary, exact),
            isExact: false,
            exact,
            level,
            Math.Min(UsualCount, affordable),
            affordable
        );
    }

    private Received Run(StreamKey key, long? count)
    {
        Stopwatch clock = Stopwatch.StartNew();
        double patience = program.Timeout ?? UsualPatience + (PatiencePerValue * (count ?? 0));
        using ProgramRun run = new(program.Line(key, count ?? 0, model.Constant), program.Folder, patience, control.Cancellation);
        return Received.From(accept => run.Read(count, program.TakesCount, accept)) with
        {
            IsFixed = !program.TakesCount,
            Seconds = clock.Elapsed.TotalSeconds,
        };
    }
}
