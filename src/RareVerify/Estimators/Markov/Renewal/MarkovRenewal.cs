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

    // By default a run is long enough for this relative error, if that takes no more than so many transitions.
    private const double UsualError = 0.03;
    private const double UsualWork = 1e6;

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
        double time = measure.Time?.ToDouble()
            ?? new AnchorLaw(plain.Draw(PilotCycles, pilot.Stream("rough"), out _)(null)).Quantile(measure.Probability!.Value).ToDouble();
        return new[] { time / 3, time / 100, 0 }.Select(plain.WithSlowAnchors).OfType<AnchorLayout>();
    }

    private static Estimate Run(AnchorLayout layout, Measure measure, long cycles, RandomStream random, out long work)
    {
        Func<int?, AnchorChain> without = layout.Draw(cycles, random, out work);
        AnchorChain whole = without(null);
        AnchorChain[] parts = [.. Enumerable.Range(0, TimeHistogram.Groups).Select(group => without(group))];
        Estimate estimate = new AnchorMeasures(whole, parts, layout).Of(measure);
        work += whole.Size * (measure is { Time: null, Probability: null } ? 30 : 200);

        // A particle that is too rare to have been drawn may weigh about as much as the value itself.
        return estimate with { StandardError = (estimate.StandardError.Pow(2) + (estimate.Value / cycles).Pow(2)).Sqrt() };
    }

    private static WholeRunSampler Sampler(AnchorLayout layout, Measure measure, long cycles)
    {
        long Fill(RandomStream random, WholeRun[] runs)
        {
            long total = 0;
            for (int index = 0; index < runs.Length; index++)
            {
                runs[index] = new(Run(layout, measure, cycles, random, out long work));
                total += work;
            }

            return total;
        }

        return new(Fill) { Slowdown = layout.Slowdown };
    }

    private PreparedEstimator Prepared(AnchorLayout layout, Measure measure, Pilot pilot)
    {
        Estimate first = Run(layout, measure, PilotCycles, pilot.Stream("cycles"), out long work);
        double wanted = Math.Min((first.StandardError / first.Value / UsualError).Pow(2).ToDouble(), UsualWork / work);
        long cycles = _cycles ?? (PilotCycles * (long)Math.Max(Math.Clamp(UsualWork / work, 1, 8), wanted));
        RunPlan plan = new(cycles, _cycles is not null, (length, _) => Sampler(layout, measure, length));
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
}
