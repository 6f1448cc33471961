using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace RareVerify.Models.Markov.Stepping;

/// <summary>
/// Four states of a chain, which jump side by side. Where a lane's rates are in doubt, or its model has an error, a
/// <see cref="Stepper"/> takes over for that one jump. It belongs to one thread.
/// </summary>
internal sealed class LaneStepper(MarkovProblem problem, LaneCode code)
{
    private readonly Lanes[] _rates = new Lanes[code.Channels];
    private readonly Lanes[] _ends = new Lanes[code.Channels];
    private readonly Lanes[] _fires = new Lanes[code.Channels];
    private readonly Lanes[] _minima = [.. problem.Model.Variables.Select(variable => Vector256.Create<double>(variable.Minimum))];
    private readonly Lanes[] _maxima = [.. problem.Model.Variables.Select(variable => Vector256.Create<double>(variable.Maximum))];
    private Lanes[] _state = [.. problem.Initial.Select(value => Vector256.Create<double>(value))];
    private Lanes[] _next = new Lanes[problem.Initial.Length];

    public Lanes IsDown => code.IsDown(_state);

    public Lanes IsAllowed => code.IsAllowed(_state);

    private Stepper Single => field ??= Stepper.For(problem);

    public int[] StateOf(int lane) => [.. _state.Select(values => (int)values[lane])];

    public void Restart(int lane)
    {
        for (int slot = 0; slot < _state.Length; slot++)
            _state[slot] = _state[slot].WithElement(lane, problem.Initial[slot]);
    }

    /// <summary>Lays the channels' rates end to end, and gives their total.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes TotalRate()
    {
        code.Rates(_state, _rates);
        Lanes total = AddUp();
        return Vector256.LessThanOrEqualAll(total, Vector256.Create(Stepper.LargestRate)) ? total : WithDoubtsSettled(total);
    }

    /// <summary>Each lane fires the channel whose stretch holds its point. With a point of 0, it stays.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fire(Lanes points)
    {
        Lanes[] ends = _ends;
        Lanes[] fires = _fires;
        Lanes isPastStart = Vector256.GreaterThan(points, Lanes.Zero);
        for (int channel = 0; channel < ends.Length; channel++)
        {
            Lanes isPastEnd = Vector256.GreaterThan(points, ends[channel]);
            fires[channel] = Vector256.AndNot(isPastStart, isPastEnd);
            isPastStart = isPastEnd;
        }

        Lanes[] next = _next;
        code.Fire(_state, fires, next);
        Lanes isOutside = Lanes.Zero;
        for (int slot = 0; slot < next.Length; slot++)
            isOutside |= Vector256.LessThan(next[slot], _minima[slot]) | Vector256.GreaterThan(next[slot], _maxima[slot]);
        if (isOutside.ExtractMostSignificantBits() is uint outside and not 0)
            throw Single.Diagnosis(StateOf(BitOperations.TrailingZeroCount(outside)));
        _next = _state;
        _state = next;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes AddUp()
    {
        Lanes[] rates = _rates;
        Lanes[] ends = _ends;
        Lanes total = Lanes.Zero;
        for (int channel = 0; channel < rates.Length; channel++)
            ends[channel] = total += rates[channel];
        return total;
    }

    private Lanes WithDoubtsSettled(Lanes totals)
    {
        for (int lane = 0; lane < Lanes.Count; lane++)
        {
            if (totals[lane] <= Stepper.LargestRate)
                continue;
            Single.Load(StateOf(lane));
            if (Array.Exists(Single.Rates, double.IsNaN))
                throw Single.Diagnosis(Single.State);
            for (int channel = 0; channel < _rates.Length; channel++)
                _rates[channel] = _rates[channel].WithElement(lane, Single.Rates[channel]);
        }

        return AddUp();
    }
}
