using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Models.Markov.Limit;

/// <summary>A listed chain whose jump probabilities are series in eps.</summary>
internal sealed class SeriesChain
{
    /// <param name="listed">The states of the expansion's model.</param>
    /// <param name="expansion">Gives the rates.</param>
    /// <param name="control">Cancellation.</param>
    public SeriesChain(ListedChain listed, IExpansion expansion, RunControl control)
    {
        (Listed, Control, Rarity, Terms) = (listed, control, expansion.Name, expansion.Terms);
        Probabilities = new Series[listed.Count][];
        foreach (int state in States)
        {
            Series[] rates = expansion.RatesFrom(listed, state);
            Probabilities[state] = Normalised(rates);
            CommonFailure ??= CommonFailureFrom(state, rates);
        }
    }

    public ListedChain Listed { get; }

    public RunControl Control { get; }

    /// <summary>The constant's name in the model.</summary>
    public string Rarity { get; }

    public int Terms { get; }

    /// <summary>For each state and each of its jumps: P.</summary>
    public Series[][] Probabilities { get; }

    /// <summary>The first jump that raises the level although its rate does not fall with eps; null if there is none.</summary>
    public (int From, int To)? CommonFailure { get; }

    public IEnumerable<int> States => Enumerable.Range(0, Listed.Count);

    public IEnumerable<int> JumpsOf(int state) => Enumerable.Range(0, Probabilities[state].Length);

    /// <summary>Where a jump leads; -1 if it ends the path by coming back.</summary>
    public int Target(int state, int jump) => Listed.Rates.Targets(state)[jump] is int target && target != Listed.Closed ? target : -1;

    /// <summary>The system x = constant + sum over the jumps of weight times x. A weight of zero leaves its jump out.</summary>
    public SeriesSystem System(Func<int, int, Series> weight, Func<int, Series> constant) =>
        new(
            [
                .. States.Select(state =>
                    JumpsOf(state)
                        .Where(jump => Target(state, jump) >= 0)
                        .Select(jump => (Target: Target(state, jump), Weight: weight(state, jump)))
                        .Where(arc => !arc.Weight.IsZero)
                        .ToArray()
                ),
            ],
            [.. States.Select(constant)],
            Control.Cancellation
        );

    /// <summary>The probability of going down from each state, by the jumps that are allowed.</summary>
    public SeriesSystem Reaching(Func<int, int, bool> isAllowed) =>
        System((state, jump) => isAllowed(state, jump) ? Probabilities[state][jump] : default, state => Listed.IsDown(state) ? 1 : 0);

    /// <summary>P*: the probabilities that a change of measure gives a state's jumps.</summary>
    public Series[] Under(IChangeOfMeasure change, int state, StateSpace scratch)
    {
        Weight[] weights = new Weight[Probabilities[state].Length];
        change.WeighAny(
            new(Listed.Problem, scratch, Listed.States.Values(state)) { HidesNumbers = true },
            [.. Probabilities[state].Select(own => new Weight(own))],
            weights
        );
        return Normalised([.. weights.Select(weight => weight.Series)]);
    }

    private (int From, int To)? CommonFailureFrom(int state, Series[] rates)
    {
        for (int jump = 0; jump < rates.Length; jump++)
        {
            int target = Listed.Rates.Targets(state)[jump];
            if (rates[jump] is { IsKnown: true, Order: <= 0 } && Listed.Levels[target] > Listed.Levels[state])
                return (state, target);
        }

        return null;
    }

    private Series[] Normalised(Series[] weights)
    {
        Control.Cancellation.ThrowIfCancellationRequested();
        if (weights.Any(weight => weight.Sign < 0))
            throw new LimitException("a rate or a weight is negative for small eps");
        if (weights.Count(weight => !weight.IsZero) <= 1)
            return [.. weights.Select(weight => weight.IsZero ? weight : 1)];
        Series unit = 1 / Series.Sum(weights);
        return [.. weights.Select(weight => weight * unit)];
    }
}
