using RareVerify.Models.Markov;
using RareVerify.Numerics;

namespace RareVerify.Exact.Markov.Transient;

/// <param name="Kind">Unreliability, or one of the two unavailabilities.</param>
/// <param name="Time">The bound.</param>
/// <param name="Scores">What each state counts for, from 0 to 1: as a rule, 1 if it is down.</param>
internal sealed record TimedQuestion(MeasureKind Kind, WideDouble Time, WideDouble[] Scores);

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
        (Kind, WideDouble time) = (question.Kind, question.Time);
        bool[] canFail = new Components(chain.Rates).Reaching(state => !question.Scores[state].IsZero);
        States = [.. Enumerable.Range(0, chain.Count).Where(state => canFail[state] && !(IsFirstPassage && chain.IsDown(state)))];
        Rates = chain.Rates.Within(States);
        WideDouble[] totals = [.. States.Select(chain.Rates.Total)],
            down = question.Scores,
            doomless = [.. canFail.Select(can => can ? 0 : WideDouble.One)];
        bool isDiscrete = chain.Problem.Model.IsDiscreteTime;
        WideDouble fastest = totals.DefaultIfEmpty().Max(),
            stepRate = isDiscrete || fastest.IsZero ? 1 : Slack * fastest;
        (Steps, PerStep) = (isDiscrete ? new StepCount.Fixed(time) : new StepCount.Poisson(stepRate * time), 1 / stepRate);
        Stay = isDiscrete ? [.. States.Select(chain.SelfLoop)] : [.. totals.Select(total => (stepRate - total) / stepRate)];
        Score = [.. States.Select(state => IsFirstPassage ? chain.Rates.Flow(state, down) * PerStep : down[state])];
        Escape = [.. States.Select(state => chain.Rates.Flow(state, doomless) * PerStep)];
    }

    public MeasureKind Kind { get; }

    public bool IsFirstPassage => Kind == MeasureKind.Unreliability;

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
            MeasureKind.Unreliability => Steps.MoreThan(steps),
            MeasureKind.Unavailability => Steps.Exactly(steps),
            _ => Steps.ShareAfter(steps),
        };
}
