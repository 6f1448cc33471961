using RareVerify.Numerics;

namespace RareVerify.Sampling.Exhaustive;

/// <summary>The running sums over finished branches.</summary>
internal sealed class BranchTotals
{
    private const int BranchesShown = 3;

    private readonly PriorityQueue<(Branch? Last, WideDouble Value), WideDouble> _heaviest = new();
    private WideDouble _probability,
        _mean,
        _lost,
        _average,
        _squares,
        _least = WideDouble.Infinity,
        _greatest = -WideDouble.Infinity;

    public long Branches { get; private set; }

    public void Add(Branch? last, WideDouble value)
    {
        WideDouble probability = last?.Probability ?? 1,
            term = probability * value;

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
            _heaviest.Enqueue((last, value), term.Abs());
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
                        Branch.Describe(branch.Element.Last),
                        branch.Element.Last?.Probability ?? 1,
                        branch.Element.Value
                    )),
            ]
        );
}
