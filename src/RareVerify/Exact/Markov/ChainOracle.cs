using RareVerify.Exact.Markov.FailureTime;
using RareVerify.Exact.Markov.Transient;
using RareVerify.Models.Markov;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Exact.Markov;

/// <summary>A measure's value from each of the first so many states of a listed chain, and the solvers that found it.</summary>
internal sealed record StateValues(IReadOnlyList<WideDouble> Values, string Method);

/// <summary>The way in to the oracles for Markov chains.</summary>
internal static class ChainOracle
{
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
        if (measure.Level is Tails level)
        {
            TimeDistribution law = new(chain, options.Method, control);
            return new([measure.Kind == MeasureKind.Quantile ? law.Quantile(level) : law.TailExpectation(level)], law.Method);
        }

        if (measure.Time is WideDouble time)
            return TimedMeasures.Solve(chain, new(measure.Kind, time, chain.DownIndicator()), options.Method, everyState, control);
        UntimedMeasures measures = new(chain, new(options.Method, control));
        return new(measures.Solve(), measures.Method);
    }
}
