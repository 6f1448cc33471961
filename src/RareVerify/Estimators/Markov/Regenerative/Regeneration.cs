using RareVerify.Estimators.Markov.Paths;
using RareVerify.Models.Markov;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Markov.Regenerative;

/// <summary>
/// What the regenerative estimators share (Goyal et al. 1992): crude cycles from the initial state, cycles under a change of
/// measure, and the share of each that gives the least variance times work.
/// </summary>
internal sealed class Regeneration
{
    private const double PilotBudget = 5e6,
        LeastShare = 0.02;

    private readonly ChainGraph _crude,
        _biased;

    /// <param name="spec">Its option <c>change</c> names the change of measure, which takes any option that is not <paramref name="own"/>.</param>
    /// <param name="own">The estimator's options.</param>
    /// <param name="problem">A mean time, a distribution or a long-run share.</param>
    /// <param name="pilot">For the choices left open.</param>
    public Regeneration(EstimatorSpec spec, string[] own, MarkovProblem problem, Pilot pilot)
    {
        IsLongRun = problem.Measure.IsLongRun;
        _crude = new(IsLongRun ? problem : problem.Asking(Measure.MeanTimeToFailure), pilot.Control);
        if (
            BackwardSearch.OfSmall(_crude.Problem, pilot.Control) is BackwardSearch search
            && (IsLongRun ? !search.Regenerates : !search.Failures.All(double.IsFinite))
        )
        {
            throw NoCycles();
        }

        if (!IsLongRun && _crude.Start.Fate == Fate.Down)
            throw new LimitException("the initial state is down, so the time to failure is 0");

        Bias = new(spec, own, problem, pilot);
        _biased = new(IsLongRun ? problem : problem.Asking(Measure.Gamma), pilot.Control) { Change = Bias.Change };
    }

    public bool IsLongRun { get; }

    public CycleBias Bias { get; }

    public bool IsDiscreteTime => _crude.Problem.Model.IsDiscreteTime;

    public double Slowdown => _crude.Slowdown;

    /// <summary>The mean stay in the initial state.</summary>
    public WideDouble FirstStay => _crude.RowOf(_crude.Start).MeanStay;

    public static LimitException NoCycles() =>
        new("a path may never go down or come back to the initial state, so there are no cycles to estimate from; use renewal");

    public CycleWalker Walk(RandomStream random) => new(new(_crude, random), new(_biased, random));

    /// <summary>A sampler of one figure of a cycle, or of the average over several.</summary>
    public CycleSampler Sampler(Func<CycleWalker, WideDouble> figure, int cycles = 1) => new(this, figure, cycles);

    /// <summary>A sampler whose every replication is a whole run of cycles.</summary>
    public WholeRunSampler RunSampler(Func<CycleWalker, WholeRun> run)
    {
        long Fill(RandomStream random, WholeRun[] runs)
        {
            CycleWalker walker = Walk(random);
            for (int index = 0; index < runs.Length; index++)
                runs[index] = run(walker);
            return walker.Work;
        }

        return new(Fill) { Slowdown = Slowdown };
    }

    /// <summary>Each kind of cycle gets a number in proportion to its relative deviation over the root of its work.</summary>
    public Allocation Allocate(Func<CycleWalker, WideDouble> crude, Func<CycleWalker, WideDouble> biased, Pilot pilot)
    {
        Totals Try(string name, Func<CycleWalker, WideDouble> figure) =>
            Totals.Pilot(Sampler(figure), pilot.Key.For(name), 1000, PilotBudget / Slowdown, pilot.Control);
        static double RelativeVariance(Totals totals) =>
            totals.Summary.Hits == 0 ? totals.Summary.Count : (totals.Summary.Variance / totals.Summary.Mean.Pow(2)).ToDouble();

        (Totals plain, Totals tilted) = (Try("crude cycles", crude), Try("biased cycles", biased));
        (double first, double second) = (
            Math.Sqrt(RelativeVariance(plain) / plain.WorkPerReplication),
            Math.Sqrt(RelativeVariance(tilted) / tilted.WorkPerReplication)
        );
        double share = first + second == 0 ? 0.5 : Math.Clamp(Math.Round(first / (first + second), 2), LeastShare, 1 - LeastShare);
        return new(share, (RelativeVariance(plain) / share) + (RelativeVariance(tilted) / (1 - share)), plain, tilted);
    }
}

/// <param name="CrudeShare">Of all cycles; gamma in Glynn et al.</param>
/// <param name="RelativeVariance">Of the ratio, times the number of cycles.</param>
/// <param name="Crude">The pilot run of crude cycles.</param>
/// <param name="Biased">That of the others.</param>
internal sealed record Allocation(double CrudeShare, double RelativeVariance, Totals Crude, Totals Biased);

internal sealed record CycleSampler(Regeneration Regeneration, Func<CycleWalker, WideDouble> Figure, int Cycles) : ISampler
{
    public ISampler? Denominator { get; init; }

    public double Slowdown => Regeneration.Slowdown;

    public long Sample(RandomStream random, Span<WideDouble> replications, SampleDetails? details)
    {
        CycleWalker walker = Regeneration.Walk(random);
        foreach (ref WideDouble replication in replications)
        {
            WideDouble total = 0;
            for (int cycle = 0; cycle < Cycles; cycle++)
                total += Figure(walker);
            replication = total / Cycles;
        }

        return walker.Work;
    }
}
