using RareVerify.Estimators.Markov.Regenerative.Laws;
using RareVerify.Estimators.Markov.Regenerative;
using RareVerify.Estimators.Markov.Splitting;
using RareVerify.Models.Markov;
using RareVerify.Models.Markov.Measures;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Markov.Renewal;

/// <summary>
/// Regeneration from any start, at the states that the chain often visits. A cycle is one excursion from each anchor. A run draws
/// many, and solves the renewal equations that they give.
/// </summary>
internal sealed class MarkovRenewal(EstimatorSpec spec) : IEstimator<MarkovProblem>
{
    private const int PilotCycles = 128;

    private const double UsualError = 0.03;

    // In transitions.
    private const double MostPilotWork = 1e8;
    private const double WorkOfABlock = 1e5;

    private readonly int? _cycles = spec.WholeNumber("cycles", RunPlan.Shortest, RunPlan.Longest);

    public static EstimatorDefinition Definition { get; } =
        EstimatorDefinition.For(
            "renewal",
            "regenerates at the states that the chain often visits, from any start; for every measure",
            ["cycles"],
            spec => new MarkovRenewal(spec),
            (MarkovProblem problem) =>
                RestartTrials.Scores(problem.Measure) || problem.Measure.Is(MeasureDefinition.Quantile, MeasureDefinition.TailExpectation)
        );

    public PreparedEstimator Prepare(MarkovProblem problem, Pilot pilot)
    {
        Measure measure = problem.Measure;
        if (ChainCrude.IfSettledAtStart(problem, pilot) is PreparedEstimator constant)
            return constant with { Spec = new(Definition.Name) };
        LimitException? refusal = null;
        foreach (AnchorLayout layout in Layouts(AnchorLayout.Of(problem, pilot), measure, pilot).Distinct())
        {
            try
            {
                return Prepared(layout, measure, pilot);
            }
            catch (LimitException error)
            {
                refusal = error;
            }
        }

        throw refusal ?? new($"more than {Anchors.Most} states have stays as long as the time bound; use tilting, ams or forcing");
    }

    // A stay that is not short beside the time that matters needs its exact law, and so an anchor. The fewest anchors come first.
    private static IEnumerable<AnchorLayout> Layouts(AnchorLayout plain, Measure measure, Pilot pilot)
    {
        if (measure is { Time: null, Probability: null })
            return [plain];
        double time = measure.Time?.ToDouble() ?? RoughQuantile(plain, measure, pilot);
        return new[] { time / 3, time / 100, 0 }.Select(plain.WithSlowAnchors).OfType<AnchorLayout>();
    }

    private static double RoughQuantile(AnchorLayout layout, Measure measure, Pilot pilot)
    {
        ExcursionPool pool = new(layout, measure);
        GrowUntil(() => pool.Without(null).Scores(Yield.Down), pool, pilot.Key.For("rough"), pilot.Control);
        return new AnchorLaw(pool.Without(null)).Quantile(measure.Probability!.Value).ToDouble();
    }

    private static void GrowUntil(Func<bool> scores, ExcursionPool pool, StreamKey key, RunControl control)
    {
        do
        {
            if (pool.Work > MostPilotWork)
                throw TooFewScore();
            pool.Grow(Math.Max(PilotCycles, pool.Cycles), key.For($"after {pool.Cycles}"), control);
        } while (!scores());
    }

    private static LimitException TooFewScore() => new("too few excursions reach a down state; raise the option cycles, or use restart");

    private static WholeRunSampler Sampler(AnchorLayout layout, Measure measure, long cycles)
    {
        long Fill(RandomStream random, WholeRun[] runs)
        {
            long work = 0;
            for (int index = 0; index < runs.Length; index++)
            {
                ExcursionPool pool = new(layout, measure);
                pool.Fill(cycles, random);
                runs[index] = new(pool.Evaluate() ?? throw TooFewScore());
                work += pool.Work;
            }

            return work;
        }

        return new(Fill) { Slowdown = layout.Slowdown };
    }

    private PreparedEstimator Prepared(AnchorLayout layout, Measure measure, Pilot pilot)
    {
        ExcursionPool pool = new(layout, measure);
        Estimate? found = null;
        GrowUntil(() => (found = pool.Evaluate()) is not null, pool, pilot.Key.For("cycles"), pilot.Control);
        Estimate first = found!.Value;

        // The ratios in the equations make a run's bias about its squared relative error.
        double forError = pool.Cycles * (first.StandardError / first.Value / UsualError).Pow(2).ToDouble();
        long cycles = _cycles ?? InWholeGroups(Math.Clamp(forError, 8 * PilotCycles, RunPlan.Longest));
        long blockLength = InWholeGroups(WorkOfABlock * pool.Cycles / pool.Work);
        RunPlan plan = new(cycles, _cycles is not null, (length, _) => Sampler(layout, measure, length))
        {
            NewPool = () => new ExcursionPool(layout, measure, blockLength),
            PilotRun = PooledRuns.AsBlock(first, pool.Cycles, pool.Work),
        };
        string note = layout.IsAllAnchors
            ? "every state is an anchor, so renewal leaves nothing to chance"
            : $"renewal regenerates at {Figure.Count(layout.Excursions.Length, "state")}";
        return new(new(Definition.Name, ("cycles", Figure.Plain(cycles))), plan.Sampler(cycles, []), Note: note)
        {
            Runs = plan,
            CostOfWork = 8,
            HasNoRareBranch = layout.CoversEveryState,
            IsLastResort = layout.IsAllAnchors,
        };
    }

    private static long InWholeGroups(double cycles) => TimeHistogram.Groups * (long)Math.Ceiling(cycles / TimeHistogram.Groups);
}
