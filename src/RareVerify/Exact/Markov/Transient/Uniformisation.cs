using System.Numerics;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Exact.Markov.Transient;

/// <summary>
/// Adds up, step by step, the expected score from each state times the step's weight. It stops when a lower and an upper
/// bound on all the terms to come differ by a negligible share of the answer: at the end of the Poisson law, or long
/// before it if the chain has forgotten where it started.
/// </summary>
internal sealed class Uniformisation<T>
    where T : struct, IAdditionOperators<T, T, T>, IMultiplyOperators<T, T, T>
{
    private const int StepsPerInspection = 32;

    private readonly SteppedChain _chain;
    private readonly int[] _rowEnds,
        _targets;
    private readonly T[] _probabilities;
    private readonly bool _canEscape;

    // After the steps so far, from each state: the expected score, and the probability of being in a state kept.
    private (T Score, T Alive)[] _now,
        _next;

    public Uniformisation(SteppedChain chain)
    {
        (_chain, _canEscape) = (chain, chain.Escape.Any(escape => !escape.IsZero));
        (_rowEnds, _targets, _probabilities) = (
            new int[chain.Count],
            new int[chain.Rates.Entries + chain.Count],
            new T[chain.Rates.Entries + chain.Count]
        );
        for (int state = 0, end = 0; state < chain.Count; _rowEnds[state++] = end)
        {
            for (int entry = 0; entry < chain.Rates.Targets(state).Length; entry++)
            {
                (_targets[end], _probabilities[end++]) = (
                    chain.Rates.Targets(state)[entry],
                    Scalar<T>.From(chain.Rates.Rates(state)[entry] * chain.PerStep)
                );
            }

            (_targets[end], _probabilities[end++]) = (state, Scalar<T>.From(chain.Stay[state]));
        }
        (_now, _next) = ([.. chain.Score.Select(score => (Scalar<T>.From(score), Scalar<T>.From(1)))], new (T, T)[chain.Count]);
    }

    /// <returns>The measure from the first <paramref name="wanted"/> states, or null if it takes more steps than allowed.</returns>
    public WideDouble[]? Solve(int wanted, int mostSteps, RunControl control)
    {
        WideDouble[] sums = new WideDouble[wanted];
        for (int step = 0; step <= mostSteps; step++)
        {
            if (step % StepsPerInspection == 0)
            {
                control.Checkpoint(Math.Min(1, step / Math.Min(mostSteps, _chain.Steps.Mean.ToDouble() + 1)));
                if (Finish(step, sums) is WideDouble[] values)
                    return values;
            }
            WideDouble weight = _chain.Weight(step);
            for (int state = 0; state < wanted; state++)
                sums[state] += weight * Scalar<T>.Widen(_now[state].Score);
            Step();
        }
        return null;
    }

    /// <summary>The score of a path that is still alive at the time bound, once that no longer depends on where it started.</summary>
    public WideDouble? Settled(int mostSteps, RunControl control)
    {
        for (int step = 0; step <= mostSteps && _chain.Steps.SurelyExceeds(step); step++, Step())
        {
            control.Cancellation.ThrowIfCancellationRequested();
            if (step % StepsPerInspection == 0 && ScoreRange() is (WideDouble least, WideDouble most) && most - least <= 1e-12 * least)
                return most;
        }

        return null;
    }

    private void Step()
    {
        ((T Score, T Alive)[] now, (T, T)[] next, int[] rowEnds, int[] targets, T[] probabilities) = (
            _now,
            _next,
            _rowEnds,
            _targets,
            _probabilities
        );
        for (int state = 0, entry = 0; state < rowEnds.Length; state++)
        {
            T score = default,
                alive = default;
            for (int end = rowEnds[state]; entry < end; entry++)
            {
                (T probability, (T Score, T Alive) target) = (probabilities[entry], now[targets[entry]]);
                score += probability * target.Score;
                alive += probability * target.Alive;
            }
            next[state] = (score, alive);
        }
        (_now, _next) = (_next, _now);
    }

    // The values, if the terms from this step on are known closely enough. An answer that doubles have lost to underflow
    // ends the run too, and the caller starts again in wide numbers.
    private WideDouble[]? Finish(int step, WideDouble[] sums)
    {
        (WideDouble least, WideDouble most) = ScoreRange();
        WideDouble[] values = new WideDouble[sums.Length];
        // Rounding keeps the bounds from coming much closer than the steps times 1e-16.
        double gap = Math.Clamp(2e-16 * step, 1e-14, 4e-11);
        WideDouble floor = Scalar<T>.IsDouble ? Scalar<T>.Negligible : 0;
        for (int state = 0; state < sums.Length; state++)
        {
            (WideDouble lower, WideDouble upper) = Remainder(step, Scalar<T>.Widen(_now[state].Alive), least, most);
            if (!(upper - lower <= (gap * (sums[state] + lower)) + floor))
                return null;
            values[state] = sums[state] + ((lower + upper) / 2);
        }
        return values;
    }

    // The score of a path that is still alive, at this step or any later one, is an average of these ratios.
    private (WideDouble Least, WideDouble Most) ScoreRange()
    {
        (WideDouble least, WideDouble most) = (WideDouble.Infinity, 0);
        foreach (ref (T Score, T Alive) pair in _now.AsSpan())
        {
            (WideDouble score, WideDouble alive) = (Scalar<T>.Widen(pair.Score), Scalar<T>.Widen(pair.Alive));
            pair = (Scalar<T>.From(score), Scalar<T>.From(alive));
            if (!alive.IsZero)
                (least, most) = (WideDouble.Min(least, score / alive), WideDouble.Max(most, score / alive));
        }
        return (WideDouble.Min(least, most), most);
    }

    private (WideDouble Lower, WideDouble Upper) Remainder(int step, WideDouble alive, WideDouble least, WideDouble most)
    {
        StepCount steps = _chain.Steps;
        if (_canEscape || !steps.SurelyExceeds(step))
            return (0, alive * (step == 0 ? 1 : steps.MoreThan(step - 1)));
        if (!_chain.IsFirstPassage)
        {
            WideDouble weight = _chain.Kind == TimedScore.AtTime ? 1 : (steps.Mean - step) / steps.Mean;
            return (weight * least, weight * most);
        }
        // The ratios are now hazards. Past the limit below, the Poisson law's neglected start could count.
        WideDouble Fails(WideDouble hazard) => alive * NearZero.OneMinusExp(steps.Exposure(step, hazard));
        return most < 0.5 && most * step < 30 ? (Fails(least), Fails(most)) : (0, alive);
    }
}
