using System.Diagnostics;
using RareVerify.Checks.Independence;
using RareVerify.Estimators;
using RareVerify.Estimators.Outside;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Studies.Sources;

/// <summary>A user's program that makes one run and prints it among other text. It is started once for each run, on all threads.</summary>
internal sealed class PatternSource(ProgramLauncher launcher) : SampleSource
{
    // One run of a real tool may take minutes.
    private const double Patience = 600;
    private const double SampleSeconds = 60;
    private const int RunsRedrawn = 8;

    private readonly ExternalProgram _program = launcher.Program;

    public override Estimator Filled => _program;

    public override long? UsualRuns => 200;

    public override long? Plan(PlanningGoal goal, RunControl control) =>
        WithSampler(control, sampler =>
        {
            Sample Pilot(int runs) => Sample.Draw(sampler, launcher.Key.For("plan"), runs, control.Quiet());
            Stopwatch clock = Stopwatch.StartNew();
            int timed = Math.Clamp(control.Threads, 2, 16);
            Pilot(timed);
            double affordable = timed * SampleSeconds / clock.Elapsed.TotalSeconds;
            return ReplicationPlanner.RunsOfProgram(affordable, () => Pilot(30).Summary.Moments, goal);
        });

    public override DrawnSample Draw(long? count, RunControl control)
    {
        long runs = count ?? throw new UnreachableException();
        Stopwatch clock = Stopwatch.StartNew();
        int tenthsDone = 0;
        void Report(double share)
        {
            control.Progress?.Invoke(share);
            if (clock.Elapsed.TotalSeconds < 2 || (int)(10 * share) <= tenthsDone)
                return;
            tenthsDone = (int)(10 * share);
            control.Stage?.Invoke($"{_program}: {Figure.Count((long)Math.Round(share * runs))} of {Figure.Count(runs, "run")}");
        }

        Sample sample = WithSampler(control, sampler => Sample.Draw(sampler, launcher.Key, runs, control with { Progress = Report }));
        return new(sample) { Requested = runs, Seconds = clock.Elapsed.TotalSeconds, Notes = [.. WhyAllAlike(sample.Summary)] };
    }

    public override Redraws? Redraw(DrawnSample drawn, RunControl control)
    {
        if (!_program.TakesSeed)
            return null;
        return WithSampler(control, sampler =>
        {
            Sample Again(StreamKey key) => drawn.Sample.Redraw(sampler, key, RunsRedrawn, control);
            return new Redraws(drawn.Sample, Again(launcher.Key), Again(launcher.Key.For("another seed")));
        });
    }

    private IEnumerable<string> WhyAllAlike(SampleSummary runs)
    {
        if (runs.Hits == 0)
            yield return "Every run printed 0. A format such as %f rounds a small value to that; %.17g keeps it.";
        if (runs.Squares.IsZero && !_program.TakesSeed)
            yield return "Every run printed the same estimate, and the command has no {seed}.";
    }

    private T WithSampler<T>(RunControl control, Func<ISampler, T> work) =>
        launcher.With(control, start =>
        {
            long Fill(RandomStream random, WholeRun[] runs)
            {
                for (int index = 0; index < runs.Length; index++)
                {
                    using ProgramRun run = start(random.Bits(), 1, Patience);
                    runs[index] = run.ReadRun(_program.Format.Pattern!, _program.Format.Confidence);
                }

                return runs.Length;
            }

            return work(new WholeRunSampler(Fill));
        });
}
