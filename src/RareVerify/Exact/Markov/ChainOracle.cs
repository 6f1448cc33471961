using System.Diagnostics;
using RareVerify.Exact.Markov.FailureTime;
using RareVerify.Exact.Markov.Linear;
using RareVerify.Exact.Markov.Transient;
using RareVerify.Models.Markov;
using RareVerify.Models.Markov.Measures;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Exact.Markov;

/// <summary>A measure's value from each of the first so many states of a listed chain, and the solvers that found it.</summary>
internal sealed record StateValues(IReadOnlyList<WideDouble> Values, string Method);

/// <summary>The way in to the oracles for Markov chains.</summary>
internal static class ChainOracle
{
    private static readonly Dictionary<MeasureForm, TimedScore> TimedScores = new()
    {
        [MeasureForm.EntryByTime] = TimedScore.FirstPassage,
        [MeasureForm.RewardAtTime] = TimedScore.AtTime,
        [MeasureForm.RewardOverInterval] = TimedScore.OverInterval,
    };

    public static ExactValue Solve(MarkovProblem problem, OracleOptions options, RunControl control)
    {
        ListedChain chain = new(problem, options.MaxStates ?? OracleOptions.DefaultMaxStates, control);
        StateValues solution = Solve(chain, options, everyState: false, control);
        return new(solution.Values[0], solution.Method) { States = chain.Count };
    }

    /// <summary>
    /// The measure from each state, as if the chain started there. For gamma, the path ends at the initial state wherever
    /// it starts.
    /// </summary>
    /// <param name="chain">The listed chain.</param>
    /// <param name="options">Which solver, if the user has chosen.</param>
    /// <param name="everyState">False if only the initial state is wanted, which lets a time-bounded solver stop sooner.</param>
    /// <param name="control">Cancellation and progress.</param>
    public static StateValues Solve(ListedChain chain, OracleOptions options, bool everyState, RunControl control)
    {
        Measure measure = chain.Problem.Measure;
        if (SolvesUntimed(measure))
            return Untimed(chain, new(options.Method, control));
        if (!SolvesTimed(measure))
            throw NotServed(measure);

        return measure.Probability is Tails probability
            ? OfFailureTime(new(chain, options.Method, control), measure.Form.Statistic, probability)
            : Timed(chain, options.Method, everyState, control);
    }

    /// <summary>The measures that are one linear system.</summary>
    public static bool SolvesUntimed(Measure measure) =>
        measure.IsHitting || measure.HasForm(MeasureForm.RewardUntilDown, MeasureForm.RewardInLongRun);

    /// <summary>The measures that need the chain's state at a time.</summary>
    public static bool SolvesTimed(Measure measure) =>
        TimedScores.ContainsKey(measure.Form) || measure.Is(MeasureDefinition.Quantile, MeasureDefinition.TailExpectation);

    private static LimitException NotServed(Measure measure) => new($"no oracle serves the measure {measure.Definition.Name}");

    private static StateValues Untimed(ListedChain chain, SolverChoice choice)
    {
        UntimedMeasures solver = new(chain, choice);
        Measure measure = chain.Problem.Measure;
        WideDouble[] rewards = measure.IsHitting ? [] : chain.Rewards();
        WideDouble[] values = measure.Form.Score switch
        {
            Score.FirstEntry => solver.Reach(),
            Score.TotalReward => solver.UntilDown(state => rewards[state]),
            Score.AverageReward => solver.LongRunAverage(state => rewards[state]),
            _ => throw NotServed(measure),
        };
        return new(values, solver.Method);
    }

    private static StateValues Timed(ListedChain chain, string? method, bool everyState, RunControl control)
    {
        Measure measure = chain.Problem.Measure;
        WideDouble[] scores = measure.Form.Score == Score.FirstEntry ? chain.DownIndicator() : chain.Rewards();

        // The solvers take scores from 0 to 1.
        WideDouble unit = WideDouble.Max(1, scores.Max());
        TimedQuestion question = new(TimedScores[measure.Form], measure.Time!.Value, [.. scores.Select(score => score / unit)]);
        StateValues scaled = TimedMeasures.Solve(chain, question, method, everyState, control);
        return scaled with { Values = [.. scaled.Values.Select(value => value * unit)] };
    }

    private static StateValues OfFailureTime(TimeDistribution law, Statistic statistic, Tails probability)
    {
        WideDouble value = statistic switch
        {
            Statistic.Quantile => law.Quantile(probability),
            Statistic.TailExpectation => law.TailExpectation(probability),
            _ => throw new UnreachableException(),
        };
        return new([value], law.Method);
    }
}
