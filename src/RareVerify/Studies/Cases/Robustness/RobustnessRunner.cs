using System.Diagnostics;
using System.Globalization;
using RareVerify.Checks.Robustness;
using RareVerify.Exact.Markov.Orders;
using RareVerify.Kinds;
using RareVerify.Models.Markov.Limit;
using RareVerify.Numerics;

namespace RareVerify.Studies.Cases.Robustness;

/// <summary>Decides a case's robustness on the best basis that it allows: a proof, else exact moments, else samples.</summary>
internal sealed class RobustnessRunner(CaseContext context, RobustnessCheck check)
{
    // Beyond this a proof comes without plots, whose exact moments would take longer than it does.
    private const int MostStatesPlotted = 3000;

    // Between its two rarest values a probability must follow at least this power of the constant.
    private const double LeastOrder = 0.01;

    private static readonly string[] PlottedValues = ["1e-1", "1e-2", "1e-3", "1e-4", "1e-6"];

    private readonly RarityRule _rule = context.Model.Kind.Rarity ?? throw new UnreachableException();
    private readonly List<string> _notes = [];

    public RobustnessResult Run()
    {
        RobustnessResult result = Prove() ?? Measure();
        WideDouble[] infiniteAt = [.. result.Points.Where(point => !point.RelativeVariance.Lower.IsFinite).Select(point => point.Value)];
        if (infiniteAt.Length > 0 && result[Property.BRE].Verdict != Holding.Fails)
        {
            _notes.Add(
                $"The variance is infinite at {check.Rarity}={string.Join(", ", infiniteAt)}, so do not use the estimator there. "
                    + "The properties speak only of the limit."
            );
        }

        return result with { Notes = _notes };
    }

    private RobustnessResult? Prove()
    {
        if (_rule.Prove is not Prover prove || !context.Case.Estimator.CanBeReplayed)
            return null;
        try
        {
            MomentOrders orders = prove(context.Model.Problem, check.Rarity, context.Open(context.Case.Estimator).Scheme, context.Control);
            RobustnessResult proof = ProvedVerdicts.Of(orders, check.Rarity);
            NoteCommonFailure(orders.Chain);
            if (orders.Chain.Listed.Count > MostStatesPlotted && check.Values is null)
                return proof;
            return proof with { Points = LimitException.OrNull(() => Sweep(check.Values ?? PlottedValues).Compute()) ?? [] };
        }
        catch (RefusalException refusal) when (refusal is LimitException or TooFewTerms)
        {
            _notes.Add($"No proof: {refusal.Message}.");
            return null;
        }
    }

    // Most often a rate that was forgotten, or a variable that counts no failures. Either can turn a verdict.
    private void NoteCommonFailure(SeriesChain chain)
    {
        if (chain.CommonFailure is not (int from, int to))
            return;
        _notes.Add(
            $"The jump from {chain.Listed.States.Describe(from)} to {chain.Listed.States.Describe(to)} counts as a failure, "
                + $"but its rate does not fall with {check.Rarity}. If it is one, make its rate follow {check.Rarity}; "
                + "if not, write a 'formula level' that counts only what has failed."
        );
    }

    private RobustnessResult Measure()
    {
        RaritySweep sweep = Sweep(check.Values ?? DefaultValues());
        if (sweep.HasExactMoments)
            return TrendVerdicts.Of(check.Rarity, sweep.Compute(), Basis.Computed, sweep.IsTuned, sweep.IsIndicator);

        RarityPoint[] points = sweep.Sample();
        _notes.Add(
            "A sample cannot show paths too rare to be drawn, unless they carry some of the mean; such paths could still break a property that holds here."
        );
        foreach (RarityPoint point in points)
        {
            if (point.TimesTooHigh is WideDouble ratio)
                _notes.Add($"At {check.Rarity}={point.Value} the mean is {Figure.Rounded(ratio)} times the exact one: check the bias.");
            if (point.Lacking is not WideDouble share)
                continue;
            _notes.Add(
                $"At {check.Rarity}={point.Value} the sample lacks {Figure.Percent(share, 2)} of the exact mean: it is biased, or rare paths carry that."
            );
        }

        return TrendVerdicts.Of(check.Rarity, points, Basis.Sampled, sweep.IsTuned, sweep.IsIndicator);
    }

    private IReadOnlyList<string> DefaultValues()
    {
        bool isSize = context.Model.Problem.IsRarerWhenLarger(check.Rarity);
        if (isSize && int.TryParse(context.Model.Constant(check.Rarity), CultureInfo.InvariantCulture, out int size) && size > 0)
            return [.. Enumerable.Range(0, 5).Select(doublings => Figure.Plain((long)size << doublings))];

        RarityStage? probe = LimitException.OrNull(() => RarityStage.At(context, check.Rarity, "1e-2"));
        if (probe?.Score is null)
            return _rule.Sampled;
        return probe.Source.IsTuned ? _rule.Tuned : _rule.Computed;
    }

    // A default value that the model or the estimator cannot take is left out. One that the user chose is an error.
    private RaritySweep Sweep(IReadOnlyList<string> values)
    {
        List<RarityStage> stages = [];
        foreach (string value in values)
        {
            try
            {
                stages.Add(RarityStage.At(context, check.Rarity, value));
            }
            catch (RefusalException refusal) when (check.Values is null && refusal is not EstimatorFault)
            {
                _notes.Add($"{check.Rarity}={value} is left out: {refusal.Message}.");
            }
        }

        if (stages is [] && _notes is [.., string cause])
        {
            throw new LimitException(
                $"robustness needs a probability that tends to 0, and no value of {check.Rarity} can be used. {cause}"
            );
        }

        RarityStage[] ordered = [.. stages.OrderByDescending(stage => stage.Exact).DistinctBy(stage => stage.Exact)];
        bool getsRarer = ordered.Length > 1 && (check.Values is not null || stages[^1].Exact < stages[0].Exact);
        if (getsRarer && ordered[^1].Exact.Log() < 1.2 * ordered[0].Exact.Log())
        {
            RefuseFloor(stages, shrinks: ordered[^1].Value < ordered[0].Value);
            return new(context, ordered);
        }

        string remedy = "choose others with --values, or another constant with --rarity.";
        throw new LimitException(
            $"the event does not get markedly rarer over these values of {check.Rarity}; {remedy} {_notes.LastOrDefault()}".TrimEnd()
        );
    }

    // Every figure is bounded where the value levels off, so each property would seem to hold.
    private void RefuseFloor(IEnumerable<RarityStage> stages, bool shrinks)
    {
        RarityStage[] rarestFirst = [.. stages.DistinctBy(stage => stage.Value).OrderBy(stage => shrinks ? stage.Value : -stage.Value)];
        (RarityStage last, RarityStage before) = (rarestFirst[0], rarestFirst[1]);
        double order = (before.Exact / last.Exact).Log() / Math.Abs((before.Value / last.Value).Log());
        if (order < LeastOrder)
        {
            throw new LimitException(
                $"the value does not fall to 0 with {check.Rarity}: "
                    + $"it is still {Figure.Rounded(last.Exact)} at {check.Rarity}={last.Value}. "
                    + "Make every failure rate follow that constant, or name another with --rarity"
            );
        }
    }
}
