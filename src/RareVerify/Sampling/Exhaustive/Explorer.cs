using RareVerify.Numerics;

namespace RareVerify.Sampling.Exhaustive;

/// <summary>
/// Replays a sampler down every branch of its discrete choices, likeliest first. Each replay repeats a waiting branch, takes
/// the likeliest outcome from there on, and leaves the next likeliest of each new draw waiting.
/// </summary>
internal sealed class Explorer : IChooser
{
    public const long DefaultBranches = 1_100_000;

    private const int MostWaiting = 3_000_000;
    private const int ChoicesPerBranch = 60;

    // The likeliest outcomes may circle for ever, so a replay gives way to the other branches after this many new draws.
    private const int LongestTurn = 500;

    // So many of the first branches are replayed twice, to show randomness from elsewhere.
    private const int Repeated = 50;

    private readonly ISampler _sampler;
    private readonly RandomStream _stream;
    private readonly PriorityQueue<Branch, WideDouble> _waiting = new();
    private readonly BranchTotals _totals = new();
    private Stack<Branch> _script = new();
    private Branch? _current;
    private (int Length, int Limit) _turn;
    private long _choices;
    private bool _hasGivenWay,
        _mayBranch;

    private Explorer(ISampler sampler) => (_sampler, _stream) = (sampler, new(this));

    public static Exploration Explore(ISampler sampler, long mostBranches, RunControl control) =>
        sampler.Denominator is null
            ? new Explorer(sampler).Run(mostBranches, control)
            : throw new LimitException("the estimate is a ratio of two means, and has no mean of its own to replay; check it by sampling");

    public bool Bernoulli(double probability)
    {
        double chance = probability > 0 ? Math.Min(1, probability) : 0;
        return Decide(Choice.Kind.Bernoulli, [1 - chance, chance], 1) == 1;
    }

    public int Choose(ReadOnlySpan<double> weights, double total) => Decide(Choice.Kind.Choose, weights, total);

    public int Below(int count) => _script.TryPop(out Branch? step) ? Repeat(step, step.Choice.IsBelow(count)) : Open(Choice.Below(count));

    private static EstimatorFault Unrepeatable() =>
        new("the same choices did not lead to the same draws and value: it has randomness or state besides the stream that is handed in");

    private Exploration Run(long mostBranches, RunControl control)
    {
        double mostChoices = (double)ChoicesPerBranch * Math.Max(mostBranches, 10_000);
        Follow(null);
        while (
            _totals.Branches < mostBranches
            && _choices < mostChoices
            && _waiting.Count < MostWaiting
            && _waiting.TryDequeue(out Branch? next, out _)
        )
        {
            control.Checkpoint(Math.Max((double)_totals.Branches / mostBranches, _choices / mostChoices));
            Wait(next.NextSibling);
            Follow(next);
        }

        return _totals.With(WideDouble.Sum(_waiting.UnorderedItems.Select(waiting => waiting.Element.WithLaterSiblings)));
    }

    private void Follow(Branch? start)
    {
        if (Replay(start, mayBranch: true) is not WideDouble value)
            return;
        _totals.Add(_current?.Probability ?? 1, value, _current);
        if (_totals.Branches <= Repeated && Replay(_current, mayBranch: false) != value)
            throw Unrepeatable();
    }

    // Null if the replay gave way.
    private WideDouble? Replay(Branch? start, bool mayBranch)
    {
        (_script, _current, _hasGivenWay, _mayBranch) = (Branch.Steps(start), start, false, mayBranch);
        _turn = (0, Math.Max(LongestTurn, Math.Min(_script.Count, MostWaiting / 10)));
        _choices++;
        Span<WideDouble> value = [0];
        try
        {
            _sampler.Sample(_stream, value);
        }
        catch (Exception) when (_hasGivenWay) { }

        return _hasGivenWay ? default(WideDouble?)
            : _script.Count > 0 ? throw Unrepeatable()
            : value[0].IsFinite ? value[0]
            : throw new EstimatorFault($"it returned {value[0]} after the choices {Branch.Describe(_current)}");
    }

    private int Decide(Choice.Kind kind, ReadOnlySpan<double> weights, double total) =>
        _script.TryPop(out Branch? step)
            ? Repeat(step, step.Choice.Agrees(step.Rank, kind, weights, total))
            : Open(Choice.Among(kind, weights, total));

    private int Repeat(Branch step, bool agrees)
    {
        _choices++;
        return agrees ? step.Choice.Outcome(step.Rank) : throw Unrepeatable();
    }

    private int Open(Choice choice)
    {
        if (!_mayBranch)
            throw Unrepeatable();
        Branch likeliest = new(_current, choice, 0);
        if (++_turn.Length > _turn.Limit)
        {
            Wait(_hasGivenWay ? null : likeliest);
            _hasGivenWay = true;
            throw new OperationCanceledException();
        }

        // A new draw costs several repeated ones, in time and in memory.
        (_current, _choices) = (likeliest, _choices + 10);
        Wait(likeliest.NextSibling);
        return choice.Outcome(0);
    }

    private void Wait(Branch? branch)
    {
        if (branch is not null)
            _waiting.Enqueue(branch, -branch.Probability);
    }
}
