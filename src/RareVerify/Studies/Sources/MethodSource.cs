using System.Diagnostics;
using RareVerify.Checks.Independence;
using RareVerify.Estimators;
using RareVerify.Exact;
using RareVerify.Kinds;
using RareVerify.Models;
using RareVerify.Numerics;
using RareVerify.Sampling;
using RareVerify.Sampling.Exhaustive;

namespace RareVerify.Studies.Sources;

/// <summary>
/// A built-in method or a user's function, made ready for a problem. Its streams follow from the seed and from the identities of the
/// problem and of the filled-in estimator, so a case draws the same numbers alone as in any suite.
/// </summary>
/// <param name="method">As it was asked for.</param>
/// <param name="prepared">After its pilot runs.</param>
/// <param name="reference">What is exact about its problem.</param>
/// <param name="seed">Rules every draw.</param>
/// <param name="isTuned">Whether it made pilot runs.</param>
internal sealed class MethodSource(Method method, PreparedEstimator prepared, Reference reference, ulong seed, bool isTuned) : SampleSource
{
    private const double TimedSeconds = 0.04;

    public PreparedEstimator Prepared => prepared;

    public StreamKey Streams { get; } = ProblemKey(reference.Problem, seed).For(prepared.Spec.Identity);

    public override Estimator Filled => method.With(prepared.Spec);

    public override SamplingScheme? Scheme => prepared.Scheme;

    public override bool IsTuned => isTuned;

    public override long CyclesPerRun => prepared.Runs?.Cycles ?? 1;

    public override string? Note => prepared.Note;

    public static MethodSource Prepare(Reference reference, Method method, ulong seed, RunControl control, TimeLimit? time = null)
    {
        Problem problem = reference.Problem;
        EstimatorRegistry builtIn = ProblemKinds.Of(problem).Estimators;
        Pilot pilot = new(ProblemKey(problem, seed).For("pilot"), control.Quiet(), Aid(reference, control), builtIn)
        {
            Find = method.FindOther,
            Time = time,
        };
        PreparedEstimator prepared = method.Bind(problem, builtIn)(pilot);
        return new(method, prepared, reference, seed, pilot.HasDrawn);
    }

    public override SampleSource WithRunsFor(long? allCycles, WideDouble[] times)
    {
        if (prepared.Runs is not RunPlan plan)
            return this;
        long cycles = ReplicationPlanner.CyclesInRun(plan, allCycles);
        PreparedEstimator resized = prepared with
        {
            Spec = prepared.Spec.With("cycles", Figure.Plain(cycles)),
            Sampler = plan.Sampler(cycles, times),
            Runs = plan with { Cycles = cycles },
        };
        return new MethodSource(method, resized, reference, seed, isTuned);
    }

    public override long? Plan(PlanningGoal goal, RunControl control) => ReplicationPlanner.Plan(this, goal, control);

    public override DrawnSample Draw(long? count, RunControl control)
    {
        Stopwatch clock = Stopwatch.StartNew();
        Sample sample = Sample.Draw(prepared.Sampler, Streams, count ?? throw new UnreachableException(), control);
        return new(sample)
        {
            Requested = count,
            Seconds = clock.Elapsed.TotalSeconds,
            Work = sample.Totals.Work,
            Notes = prepared.Remark?.Invoke(sample.Totals, control) is string remark ? [remark] : [],
        };
    }

    public override Redraws Redraw(DrawnSample drawn, RunControl control) => Redraws.Of(drawn.Sample, prepared.Sampler, Streams, control);

    public override Exploration Replay(long mostBranches, RunControl control) => Explorer.Explore(prepared.Sampler, mostBranches, control);

    public override WideDouble? SimilarVariance(Func<SamplingScheme, Moments?> momentsOf) =>
        LimitException.OrNull(() =>
            prepared.SimilarScheme?.Invoke() is (SamplingScheme scheme, int copies) ? momentsOf(scheme)?.Variance / copies : null
        );

    /// <summary>Its exact variance or else a similar scheme's, if that takes no longer than a pilot run.</summary>
    public WideDouble? CheapVariance() => reference.CheapMomentsOf(Scheme)?.Variance ?? SimilarVariance(reference.CheapMomentsOf);

    public override double? MeasureWork(double budget, RunControl control) =>
        Pilot("work", double.PositiveInfinity, budget, control).WorkPerReplication;

    /// <summary>A run on the streams of this purpose, until its effective count is reached or its budget of work is spent.</summary>
    public Totals Pilot(string purpose, double effectiveCount, double budget, RunControl control) =>
        Totals.Pilot(prepared.Sampler, Streams.For(purpose), effectiveCount, Afforded(budget), control);

    public override double Afforded(double budget) => prepared.Afforded(budget);

    // A short run is mostly compiling, so then it is timed anew.
    public override double? SpeedOverCrude(long replications, double seconds, RunControl control)
    {
        MethodSource crude = Prepare(reference, new BuiltInMethod(new("crude")), seed, control);
        return crude.SecondsEach(control) / (seconds > 1 ? seconds / replications : SecondsEach(control));
    }

    private static StreamKey ProblemKey(Problem problem, ulong seed) => StreamKey.FromSeed(seed).For(problem.DeclaredHash);

    private static ExactAid Aid(Reference reference, RunControl control)
    {
        Reference Of(Problem other) => ProblemKinds.Of(other).Reference(other, new(), control.Quiet());
        return new(reference.StateValues, reference.CheapMomentsOf, other => Of(other).Exact.Value, other => Aid(Of(other), control));
    }

    // The clock starts after the first block, which also compiles the code.
    private double SecondsEach(RunControl control)
    {
        Stopwatch clock = new();
        long untimed = 0;
        double seconds = 0;
        double ShareDone(Totals totals)
        {
            if (!clock.IsRunning)
                untimed = totals.Summary.Count;
            clock.Start();
            seconds = clock.Elapsed.TotalSeconds;
            return seconds / TimedSeconds;
        }

        Totals all = Totals.Draw(prepared.Sampler, Streams.For("timing"), ShareDone, control.Quiet());
        return seconds / (all.Summary.Count - untimed);
    }
}
