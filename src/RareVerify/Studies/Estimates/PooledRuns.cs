using RareVerify.Estimators;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Studies.Estimates;

/// <summary>One estimate from a few long whole runs, whose own errors give its error. It counts their cycles as its replications.</summary>
internal sealed class PooledRuns(RunPlan plan, StreamKey streams)
{
    // Up to this many cycles make one run. More make several, whose average has a bias of about one part in this.
    private const long LongestRun = 1_000_000;

    public Totals Draw(long cycles, RunControl control)
    {
        if (cycles < RunPlan.Shortest)
            throw new InputException($"a run needs at least {RunPlan.Shortest} cycles");
        Totals totals = new();
        totals.Add(Round(cycles, streams, control));
        return totals;
    }

    /// <summary>Adds ever longer runs until a rule says stop.</summary>
    public Totals Draw(Func<Totals, double> shareDone, RunControl control)
    {
        Totals totals = new();
        for (double share = 0; share < 1; control.Checkpoint(Math.Min(1, share)))
        {
            long drawn = totals.Summary.Count;
            double growth = Math.Clamp((1.05 / share) - 1, 0, 9);
            totals.Add(Round((long)Math.Max(plan.Cycles, drawn * growth), streams.For($"after {drawn}"), control.Quiet()));
            share = shareDone(totals);
        }

        return totals;
    }

    // The runs as one block of normal values, one for each cycle, whose mean and standard error are theirs.
    private Block Round(long cycles, StreamKey key, RunControl control)
    {
        long runs = 1 + ((cycles - 1) / Math.Max(LongestRun, plan.Cycles));
        Sample sample = Sample.Draw(plan.Sampler(cycles / runs, []), key, runs, control);
        long count = cycles / runs * runs;
        WideDouble varianceOfARun = WideDouble.Sum(sample.Runs.Select(run => run.Estimate.StandardError.Pow(2))) / sample.Runs.Count;
        WideDouble squares = varianceOfARun / runs * count * (count - 1);
        SampleSummary summary = new()
        {
            Count = count,
            Hits = count,
            Mean = sample.Summary.Mean,
            Squares = squares,
            FourthPowers = 3 * squares.Pow(2) / count,
        };
        return new(new(summary), sample.Totals.Work, [], new());
    }
}
