using System.Globalization;
using RareVerify.Checks;
using RareVerify.Checks.Robustness;
using RareVerify.Estimators;
using RareVerify.Estimators.Outside;
using RareVerify.Exact;
using RareVerify.Exact.Markov.Orders;
using RareVerify.Models;
using RareVerify.Models.Markov;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Studies.Cases;

/// <summary>Decides a case's robustness on the best basis that it allows: a proof, else exact moments, else samples.</summary>
internal sealed class RobustnessRunner(Case next, RobustnessCheck check, Model model, RunOptions options, RunControl control)
{
    // Beyond this a proof comes without plots, whose exact moments would take longer than it does.
    private const int MostStatesPlotted = 3000;

    // In units of work at each value: to judge by, and to plot coverage.
    private const double SampleBudget = 2e8,
        CoverageBudget = 2e7;
    private const int CoverageRunCount = 200,
        LongestCoverageRun = 1000;

    private readonly List<string> _notes = [];

    private int? Size =>
        model.Problem.IsRarerWhenLarger(check.Rarity)
        && int.TryParse(model.Constant(check.Rarity), CultureInfo.InvariantCulture, out int size)
        && size > 0
            ? size
            : null;

    public RobustnessResult Run()
    {
        RobustnessResult result = Prove() ?? Measure();
        return result with { Notes = _notes };
    }

    private RobustnessResult? Prove()
    {
        if (next.Estimator is not Method method || model.Problem is not MarkovProblem problem)
            return null;
        try
        {
            MomentOrders orders = MomentOrders.Of(
                problem,
                check.Rarity,
                Experiment.Prepare(problem, method, options.Seed, control).Estimator.Scheme,
                control
            );
            RobustnessResult proof = ProvedVerdicts.Of(orders, check.Rarity);
            return orders.Chain.Listed.Count > MostStatesPlotted && check.Values is null
                ? proof
                : proof with
                {
                    Points = LimitException.OrNull(() =>
                        Points(Stages(check.Values ?? ["1e-1", "1e-2", "1e-3", "1e-4", "1e-6"]), Basis.Computed)
                    ) ?? [],
                };
        }
        catch (RefusalException refusal) when (refusal is LimitException or TooFewTerms)
        {
            _notes.Add($"No proof: {refusal.Message}.");
            return null;
        }
    }

    private RobustnessResult Measure()
    {
        Stage[] stages = Stages(check.Values ?? DefaultValues());
        Basis basis = stages.All(stage => stage.Score is not null) ? Basis.Computed : Basis.Sampled;
        RarityPoint[] points = Points(stages, basis);
        bool isIndicator = stages.All(stage => stage.Experiment?.Estimator.Scheme is IndicatorScheme) || AreHitsAndMisses(stages);
        if (basis == Basis.Sampled)
        {
            _notes.Add(
                "A sample cannot show paths too rare to be drawn, unless they carry some of the mean; such paths could still break a property that holds here."
            );
            _notes.AddRange(
                points
                    .Where(point => point.Lacking is not null)
                    .Select(point =>
                        $"At {check.Rarity}={point.Value} the sample lacks {Figure.Percent(point.Lacking!.Value, 2)} of the exact mean: it is biased, or rare paths carry that."
                    )
            );
        }

        return TrendVerdicts.Of(check.Rarity, points, basis, stages.Any(stage => stage.Experiment?.IsTuned == true), isIndicator);
    }

    private static bool AreHitsAndMisses(Stage[] stages) =>
        stages.All(stage => stage.Sample?.Summary.IsZeroOne == true)
        && stages.Any(stage => stage.Sample!.Summary.Hits >= Evidence.TrustedCount);

    // Exact moments reach any rarity, unless a pilot run on a chain must see the event.
    private string[] DefaultValues() =>
        Size is int size ? [.. Enumerable.Range(0, 5).Select(doublings => Figure.Plain((long)size << doublings))]
        : LimitException.OrNull(() => Prepare("1e-2")) is not { Score: not null } probe
            ? (model.Problem is MarkovProblem ? ["1e-1", "1e-2", "1e-4", "1e-6", "1e-8"] : ["1e-1", "1e-3", "1e-8", "1e-12", "1e-16"])
        : probe.Experiment!.IsTuned && model.Problem is MarkovProblem ? ["1e-1", "1e-2", "1e-3", "1e-4", "1e-5"]
        : ["1e-2", "1e-4", "1e-8", "1e-16", "1e-32"];

    // A default value that the model or the estimator cannot take is left out. One that the user chose is an error.
    private Stage[] Stages(IReadOnlyList<string> values)
    {
        List<Stage> stages = [];
        foreach (string value in values)
        {
            try
            {
                stages.Add(Prepare(value));
            }
            catch (RefusalException refusal) when (check.Values is null && refusal is not EstimatorFault)
            {
                _notes.Add($"{check.Rarity}={value} is left out: {refusal.Message}.");
            }
        }

        Stage[] ordered = [.. stages.OrderByDescending(stage => stage.Exact).DistinctBy(stage => stage.Exact)];
        return
            ordered.Length > 1
            && (check.Values is not null || stages[^1].Exact < stages[0].Exact)
            && ordered[^1].Exact.Log() < 1.2 * ordered[0].Exact.Log()
            ? ordered
            : throw new LimitException(
                $"the event does not get markedly rarer over these values of {check.Rarity}; choose others with --values, or another constant with --rarity. {string.Join(' ', _notes.TakeLast(1))}".TrimEnd()
            );
    }

    private Stage Prepare(string value)
    {
        control.Stage?.Invoke($"{next.Name} at {check.Rarity}={value}");
        Model rarer = Model.Load(model.Request.With(check.Rarity, value));
        Reference reference = new(rarer.Problem, options.Oracle, control.Quiet());
        if (!(reference.Exact.Value > 0 && reference.Exact.Value < 1))
        {
            throw new LimitException(
                $"at {check.Rarity}={value} the exact value is {reference.Exact.Value}, and no rare event's probability"
            );
        }

        Experiment? experiment = next.Estimator is Method method ? Experiment.Prepare(reference, method, options.Seed, control) : null;
        return new(
            rarer,
            WideDouble.Parse(rarer.Constant(check.Rarity)!),
            reference.Exact.Value,
            experiment,
            reference.MomentsOf(experiment?.Estimator.Scheme)
        );
    }

    private RarityPoint[] Points(Stage[] stages, Basis basis)
    {
        foreach ((int index, Stage stage) in stages.Index())
        {
            stage.Sample =
                basis == Basis.Sampled
                    ? Draw(stage, control.Part(index, stages.Length))
                    : LimitException.OrNull(() => DrawForCoverage(stage));
        }

        // Hits and misses have the moments of their exact mean, whether or not any hit was drawn.
        bool areHits =
            basis == Basis.Sampled
            && AreHitsAndMisses(stages)
            && stages.All(stage => ConfidenceInterval.BinomialTwoSided(stage.Sample!.Summary, stage.Exact) > 1e-6);
        long runLength = stages.Min(stage =>
            stage.Sample is null ? LongestCoverageRun : Math.Min(LongestCoverageRun, stage.Sample.Head.Count / CoverageRunCount)
        );
        return
        [
            .. from stage in stages
            let name = stage.Experiment?.Estimator.Spec.ToString() ?? next.Estimator.ToString()
            let moments = areHits ? Moments.OfIndicator(stage.Exact)
            : basis == Basis.Computed ? stage.Score?.Moments
            : null
            where moments is not null || basis == Basis.Sampled
            let point = moments is Moments known
                ? RarityPoint.FromMoments(stage.Value, name, stage.Exact, known)
                : RarityPoint.FromSample(stage.Value, name, stage.Exact, stage.Sample!)
            select point with
            {
                Work = stage.Score?.Transitions
                    ?? (
                        stage.Experiment is null ? default(WideDouble?) : stage.Sample?.Tally.WorkPerReplication ?? WorkOf(stage.Experiment)
                    ),
                Coverage = runLength < 10 || stage.Sample is null || stage.Sample.OwnErrors.Count > 0 ? null : Coverage(stage, runLength),
            },
        ];
    }

    private static CoverageShare Coverage(Stage stage, long runLength) =>
        new(
            stage
                .Sample!.Head.Chunk((int)runLength)
                .Where(run => run.Length == runLength)
                .Select(run => SampleSummary.Of(run))
                .Average(run =>
                    (run.Mean - stage.Exact).Abs() <= (1.96 * run.StandardError) + (ExactValue.Accuracy * stage.Exact) ? 1.0 : 0
                ),
            runLength
        );

    private Sample Draw(Stage stage, RunControl part) =>
        stage.Experiment is not Experiment experiment
            ? new ProgramSource((ExternalProgram)next.Estimator, stage.Model, options.Seed, part)
                .Draw(next.Replications ?? 200_000, stage.Exact, options.Alpha, testsSeed: false)
                .Sample
            : Sample.Draw(
                experiment.Estimator.Sampler,
                experiment.Streams,
                next.Replications ?? (long)Math.Clamp(experiment.Estimator.Afforded(SampleBudget) / WorkOf(experiment), 300, 2e6),
                part
            );

    private Sample? DrawForCoverage(Stage stage)
    {
        Experiment experiment = stage.Experiment!;
        WideDouble affordable = experiment.Estimator.Afforded(CoverageBudget) / (stage.Score?.Transitions ?? WorkOf(experiment));
        long count = (long)WideDouble.Min(CoverageRunCount * LongestCoverageRun, affordable).ToDouble();
        return count < 10 * CoverageRunCount ? null : Sample.Draw(experiment.Estimator.Sampler, experiment.Streams, count, control.Quiet());
    }

    private double WorkOf(Experiment experiment) =>
        Tally
            .Pilot(
                experiment.Estimator.Sampler,
                experiment.Streams.For("work"),
                double.PositiveInfinity,
                experiment.Estimator.Afforded(CoverageBudget / 10),
                control
            )
            .WorkPerReplication;

    // One value of the constant. A program has no experiment.
    private sealed record Stage(Model Model, WideDouble Value, WideDouble Exact, Experiment? Experiment, ScoreMoments? Score)
    {
        public Sample? Sample { get; set; }
    }
}
