using System.Diagnostics;
using RareVerify.Models.Markov;
using RareVerify.Numerics;

namespace RareVerify.Exact.Markov.Transient;

internal enum TimedScore
{
    /// <summary>The probability of having entered a down state by the time.</summary>
    FirstPassage,

    /// <summary>The expected score of the state at the time.</summary>
    AtTime,

    /// <summary>The same, averaged over the interval up to the time.</summary>
    OverInterval,
}

/// <param name="Kind">What is asked.</param>
/// <param name="Time">The bound.</param>
/// <param name="Scores">What each state counts for, from 0 to 1: as a rule, 1 if it is down.</param>
internal sealed record TimedQuestion(TimedScore Kind, WideDouble Time, WideDouble[] Scores);

/// <summary>
/// A time-bounded question about a chain that moves in steps: a discrete-time one as it is, a continuous-time one
/// uniformised. It keeps only the states from which a down state can still come; for unreliability, only the up ones.
/// </summary>
internal sealed class SteppedChain
{
    // A little more than the fastest rate leaves each state a self-loop, and so no period.
    private const double Slack = 1.02;

    public SteppedChain(ListedChain chain, TimedQuestion question)
    {
        Kind = question.Kind;
        WideDouble[] scores = question.Scores;
        bool[] canScore = new Components(chain.Rates).Reaching(state => !scores[state].IsZero);
        bool HasPassed(int state) => IsFirstPassage && chain.IsDown(state);
        States = [.. Enumerable.Range(0, chain.Count).Where(state => canScore[state] && !HasPassed(state))];
        Rates = chain.Rates.Within(States);

        if (chain.Problem.Model.IsDiscreteTime)
        {
            Steps = new StepCount.Fixed(question.Time);
            PerStep = 1;
            Stay = [.. States.Select(chain.SelfLoop)];
        }
        else
        {
            WideDouble[] exitRates = [.. States.Select(chain.Rates.Total)];
            WideDouble fastest = exitRates.DefaultIfEmpty().Max();
            WideDouble stepRate = fastest.IsZero ? 1 : Slack * fastest;
            Steps = new StepCount.Poisson(stepRate * question.Time);
            PerStep = 1 / stepRate;
            Stay = [.. exitRates.Select(exitRate => (stepRate - exitRate) / stepRate)];
        }

        WideDouble[] isDeadEnd = [.. canScore.Select(can => can ? 0 : WideDouble.One)];
        Score = [.. States.Select(state => IsFirstPassage ? chain.Rates.Flow(state, scores) * PerStep : scores[state])];
        Escape = [.. States.Select(state => chain.Rates.Flow(state, isDeadEnd) * PerStep)];
    }

    public TimedScore Kind { get; }

    public bool IsFirstPassage => Kind == TimedScore.FirstPassage;

    /// <summary>The listed chain's number for each state kept.</summary>
    public int[] States { get; }

    public int Count => States.Length;

    public RateMatrix Rates { get; }

    /// <summary>Turns a rate into the probability of one step.</summary>
    public WideDouble PerStep { get; }

    public StepCount Steps { get; }

    /// <summary>The probability that a step stays.</summary>
    public WideDouble[] Stay { get; }

    /// <summary>For unreliability, the probability that a step goes down; else 1 for a down state.</summary>
    public WideDouble[] Score { get; }

    /// <summary>The probability that a step goes where no down state can follow.</summary>
    public WideDouble[] Escape { get; }

    /// <summary>What the expected score after so many steps counts for in the measure.</summary>
    public WideDouble Weight(int steps) =>
        Kind switch
        {
            TimedScore.FirstPassage => Steps.MoreThan(steps),
            TimedScore.AtTime => Steps.Exactly(steps),
            TimedScore.OverInterval => Steps.ShareAfter(steps),
            _ => throw new UnreachableException(),
        };
}
