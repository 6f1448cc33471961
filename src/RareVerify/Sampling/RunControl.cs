namespace RareVerify.Sampling;

/// <summary>How a long computation runs. Nothing here changes its result, unless it ends the computation early.</summary>
internal sealed record RunControl
{
    public static RunControl Default { get; } = new();

    public int Threads { get; init; } = Environment.ProcessorCount;

    public CancellationToken Cancellation { get; init; }

    /// <summary>Ends a draw that stops by a rule, which then keeps what it has.</summary>
    public CancellationToken TimeUp { get; init; }

    /// <summary>The work at which one replication is given up, with a refusal.</summary>
    public long LongestReplication { get; init; } = 2_000_000_000;

    /// <summary>Hears the share done, from 0 to 1.</summary>
    public Action<double>? Progress { get; init; }

    /// <summary>Hears the name of each stage as it starts.</summary>
    public Action<string>? Stage { get; init; }

    /// <summary>The control for one of several equal parts of this computation.</summary>
    public RunControl Part(int index, int count) => this with { Progress = share => Progress?.Invoke((index + share) / count) };

    /// <summary>The control for a short step that does not show in the progress.</summary>
    public RunControl Quiet() => this with { Progress = null };

    /// <summary>Runs an action under a control that is cancelled when the time is up, and then returns as if it had ended.</summary>
    public void UntilTimeUp(Action<RunControl> action)
    {
        using CancellationTokenSource either = CancellationTokenSource.CreateLinkedTokenSource(Cancellation, TimeUp);
        try
        {
            action(this with { Cancellation = either.Token, TimeUp = default });
        }
        catch (OperationCanceledException) when (TimeUp.IsCancellationRequested && !Cancellation.IsCancellationRequested)
        {
            // What the action has done so far stands.
        }
    }

    /// <summary>Reports progress, and throws if the user has asked to stop.</summary>
    public void Checkpoint(double share)
    {
        Cancellation.ThrowIfCancellationRequested();
        Progress?.Invoke(share);
    }
}
