using System.Runtime.ExceptionServices;

namespace RareVerify.Sampling;

/// <summary>
/// Computes numbered blocks on many threads and hands them over strictly in order. The outcome, an exception
/// included, is therefore the one that a single thread would give.
/// </summary>
internal sealed class OrderedRunner<T>
{
    private const int BlocksAheadPerThread = 8;

    private readonly object _gate = new();
    private readonly Dictionary<long, Func<T>> _waiting = [];
    private readonly Func<long, T> _compute;
    private readonly Func<T, bool> _accept;
    private readonly int _threads;
    private long _end,
        _started,
        _accepted;
    private ExceptionDispatchInfo? _failure;

    /// <param name="blocks">How many blocks there are at most.</param>
    /// <param name="threads">How many threads compute them.</param>
    /// <param name="compute">Computes a block from its number.</param>
    /// <param name="accept">Takes each block in turn, one call at a time, and says whether more are wanted.</param>
    public OrderedRunner(long blocks, int threads, Func<long, T> compute, Func<T, bool> accept) =>
        (_end, _threads, _compute, _accept) = (blocks, (int)Math.Clamp(blocks, 1, threads), compute, accept);

    public void Run()
    {
        Thread[] helpers = [.. Enumerable.Range(1, _threads - 1).Select(_ => new Thread(Work) { IsBackground = true })];
        Array.ForEach(helpers, helper => helper.Start());
        Work();
        Array.ForEach(helpers, helper => helper.Join());
        _failure?.Throw();
    }

    private void Work()
    {
        while (Claim() is long block)
            Deliver(block, Outcome(block));
    }

    private long? Claim()
    {
        lock (_gate)
        {
            while (_started < _end && _started - _accepted >= BlocksAheadPerThread * _threads)
                Monitor.Wait(_gate);
            return _started < _end ? _started++ : null;
        }
    }

    // A block's exception waits its turn, since an earlier block may end the run first.
    private Func<T> Outcome(long block)
    {
        try
        {
            T result = _compute(block);
            return () => result;
        }
        catch (Exception error)
        {
            return () =>
            {
                ExceptionDispatchInfo.Throw(error);
                return default;
            };
        }
    }

    private void Deliver(long block, Func<T> outcome)
    {
        lock (_gate)
        {
            _waiting[block] = outcome;
            try
            {
                while (_accepted < _end && _waiting.Remove(_accepted, out Func<T>? next))
                {
                    _accepted++;
                    if (!_accept(next()))
                        _end = _accepted;
                }
            }
            catch (Exception error)
            {
                _failure = ExceptionDispatchInfo.Capture(error);
                _end = _accepted;
            }
            Monitor.PulseAll(_gate);
        }
    }
}
