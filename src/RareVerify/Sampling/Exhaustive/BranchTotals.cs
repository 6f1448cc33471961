using RareVerify.Numerics;

namespace RareVerify.Sampling.Exhaustive;

/// <summary>The running sums over finished branches.</summary>
internal sealed class BranchTotals
{
    private const int BranchesShown = 3;

    private readonly PriorityQueue<(object? Choices, WideDouble Probability, WideDouble Value), WideDouble> _heaviest = new();
    private WideDouble _probability,
        _mean,
        _lost,
        _average,
        _squares,
        _least = WideDouble.Infinity,
        _greatest = -WideDouble.Infinity;

    public long Branches { get; private set; }

    /// <summary>Of all the branches so far.</summary>
    public WideDouble Probability => _probability;

    /// <param name="probability">Of the branch.</param>
    /// <param name="value">What it scores.</param>
    /// <param name="choices">Describes it, if it is ever shown; null if it made none.</param>
    public void Add(WideDouble probability, WideDouble value, object? choices)
    {
        WideDouble term = probability * value;

        // Kahan's sum: millions of small terms follow a few large ones.
        WideDouble corrected = term + _lost,
            sum = _mean + corrected;
        (_lost, _mean) = (corrected - (sum - _mean), sum);

        // West's (1979) update, in the form that takes no difference of squares.
        WideDouble gap = value - _average,
            share = probability / (_probability + probability);
        (_squares, _average, _probability) = (
            _squares + (_probability * share * gap * gap),
            _average + (share * gap),
            _probability + probability
        );

        (_least, _greatest, Branches) = (WideDouble.Min(_least, value), WideDouble.Max(_greatest, value), Branches + 1);
        if (!value.IsZero)
            _heaviest.Enqueue((choices, probability, value), term.Abs());
        if (_heaviest.Count > BranchesShown)
            _heaviest.Dequeue();
    }

    public Exploration With(WideDouble probabilityLeft) =>
        new(
            Branches,
            _mean,
            _squares + (_probability * (_average * probabilityLeft).Pow(2)),
            probabilityLeft,
            Branches == 0 ? 0 : _least,
            Branches == 0 ? 0 : _greatest,
            [
                .. _heaviest
                    .UnorderedItems.OrderByDescending(branch => branch.Priority)
                    .Select(branch => new Contribution(
                        branch.Element.Choices?.ToString() ?? Branch.Describe(null),
                        branch.Element.Probability,
                        branch.Element.Value
                    )),
            ]
        );
}
