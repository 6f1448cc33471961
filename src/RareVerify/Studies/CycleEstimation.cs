using RareVerify.Estimators;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Studies;

/// <summary>Estimates with an estimator whose runs can have any number of cycles: from few long runs, with their own errors.</summary>
internal static class CycleEstimation
{
    // Up to this many cycles make one run. More make several, whose average has a bias of about one part in this.
    private const long LongestRun = 1_000_000;

    public static Tally Draw(Experiment experiment, RunPlan plan, long cycles, RunControl control)
    {
        Tally tally = new();
        tally.Add(
            Round(
                plan,
                cycles >= RunPlan.Shortest ? cycles : throw new InputException($"a run needs at least {RunPlan.Shortest} cycles"),
                experiment.Streams,
                control
            )
        );
        return tally;
    }

    /// <summary>Adds ever longer runs until a rule says stop.</summary>
    public static Tally Draw(Experiment experiment, RunPlan plan, Func<Tally, double> shareDone, RunControl control)
    {
        Tally tally = new();
        for (double share = 0; share < 1; control.Checkpoint(Math.Min(1, share)))
        {
            long drawn = tally.Summary.Count,
                more = (long)Math.Max(plan.Cycles, drawn * Math.Clamp((1.05 / share) - 1, 0, 9));
            tally.Add(Round(plan, more, experiment.Streams.For($"after {drawn}"), control.Quiet()));
            share = shareDone(tally);
        }

        return tally;
    }

    // The runs as one block of cycles whose mean and standard error are theirs.
    private static Block Round(RunPlan plan, long cycles, StreamKey key, RunControl control)
    {
        long runs = 1 + ((cycles - 1) / Math.Max(LongestRun, plan.Cycles));
        Sample sample = Sample.Draw(plan.Sampler(cycles / runs, []), key, runs, control);
        long count = cycles / runs * runs;
        WideDouble squares =
            WideDouble.Sum(sample.OwnErrors.Select(error => error.Pow(2))) / sample.OwnErrors.Count / runs * count * (count - 1);
        SampleSummary summary = new()
        {
            Count = count,
            Hits = count,
            Mean = sample.Summary.Mean,
            Squares = squares,
            FourthPowers = 3 * squares.Pow(2) / count,
        };
        return new(new(summary), sample.Tally.Work, [], new());
    }
}
