using RareVerify.Models.Markov;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Exact.Markov.Transient;

/// <summary>Picks the solver for a measure with a time bound: uniformisation for as long as it is the cheaper, and then squaring.</summary>
internal static class TimedMeasures
{
    public const string Uniformisation = "uniformisation";
    public const string Squaring = "squaring";

    // Each step may err by 1e-16 in the same direction, so more of them could cost the oracles' accuracy.
    private const int MostSteps = 1_000_000;

    // Multiplications: a few minutes' worth for steps that are sure to end, and less for a try that may not.
    private const double MostWork = 3e11;
    private const double MostTentativeWork = 5e10;
    private const int MostDenseStates = 4000;

    // In e^-x, the rounding of the rates alone moves the answer by x times 1e-16.
    private const double SmallestExponent = -2e5;

    public static StateValues Solve(ListedChain listed, TimedQuestion question, string? method, bool everyState, RunControl control)
    {
        (WideDouble time, WideDouble[] values) = (question.Time, [.. question.Scores]);
        SteppedChain chain = new(listed, question);
        if (time.IsZero || chain.Count == 0 || (!everyState && chain.States[0] != 0))
            return new(values, method ?? Uniformisation);

        int wanted = everyState ? chain.Count : 1;
        StateValues found = Attempt(chain, method, wanted, isWide: false, control);
        // A double that is dropped changes the answer by at most its size times the steps, for each state.
        if (found.Values.Take(wanted).Min() < (chain.Steps.Mean + MostSteps) * chain.Count * (1e13 * Scalar<double>.Negligible))
            found = Attempt(chain, method, wanted, isWide: true, control);
        for (int state = 0; state < wanted; state++)
            values[chain.States[state]] = WideDouble.Min(1, found.Values[state]);
        bool mayBeZero = listed.Problem.Model.IsDiscreteTime && (found.Method == Uniformisation || time < 1e15);
        if (chain.States[0] == 0 && values[0].Log() < SmallestExponent && !(values[0].IsZero && mayBeZero))
        {
            throw new LimitException(
                "the answer is below 1e-86000, where a rounding of the rates costs more digits than the oracle may lose"
            );
        }

        return new(everyState ? values : values[..1], found.Method);
    }

    /// <summary>The mean score of a path that is still in a scoring state at a time, if the chain soon forgets its start; else null.</summary>
    public static WideDouble? SettledAverage(ListedChain listed, WideDouble time, WideDouble[] scores, RunControl control) =>
        new Uniformisation<WideDouble>(new(listed, new(TimedScore.AtTime, time, scores))).Settled(
            listed.Count > MostDenseStates / 4 ? 20_000 : 1000,
            control
        );

    private static StateValues Attempt(SteppedChain chain, string? method, int wanted, bool isWide, RunControl control)
    {
        // Relative to a multiplication in a sparse step of doubles.
        double stepWork = (isWide ? 4.0 : 1) * (chain.Rates.Entries + chain.Count + 100);
        double squarings = 2 + (chain.Steps.Mean + chain.Count).BinaryExponent;
        double squaringWork = (isWide ? 3 : 0.2) * Math.Pow(chain.Count + 2, 3) * squarings;
        bool canSquare = method != Uniformisation && chain.Count <= MostDenseStates && squaringWork <= MostWork;

        if (method != Squaring)
        {
            bool isSureToEnd = chain.Steps.Mean < Math.Min(MostSteps, MostWork / stepWork);
            double lastResortWork = isSureToEnd ? 2 * MostWork : MostTentativeWork;
            double budget = canSquare ? squaringWork : lastResortWork;
            int steps = (int)Math.Clamp(budget / stepWork, 1000, MostSteps * 1.02);
            WideDouble[]? stepped = isWide
                ? new Uniformisation<WideDouble>(chain).Solve(wanted, steps, control)
                : new Uniformisation<double>(chain).Solve(wanted, steps, control);
            if (stepped is not null)
                return new(stepped, Uniformisation);
        }

        if (!canSquare)
            throw TooLong(chain, method);
        return new(isWide ? new Squaring<WideDouble>(chain, control).Solve() : new Squaring<double>(chain, control).Solve(), Squaring);
    }

    private static LimitException TooLong(SteppedChain chain, string? method)
    {
        string excess = method switch
        {
            Squaring => "states to square",
            Uniformisation => "steps to take one by one",
            _ => "steps to take one by one, and too many states to square",
        };
        return new(
            $"the time bound is {Figure.Rounded(chain.Steps.Mean)} steps of a chain with {Figure.Count(chain.Count, "state")}: too many {excess}"
        );
    }
}
