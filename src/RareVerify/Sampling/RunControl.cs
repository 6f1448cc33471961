namespace RareVerify.Sampling;

/// <summary>How a long computation runs. Nothing here changes its result.</summary>
internal sealed record RunControl
{
    public int Threads { get; init; } = Environment.ProcessorCount;

    public CancellationToken Cancellation { get; init; }

    /// <summary>Hears the share done, from 0 to 1.</summary>
    public Action<double>? Progress { get; init; }

    /// <summary>Hears the name of each stage as it starts.</summary>
    public Action<string>? Stage { get; init; }

    /// <summary>The control for one of several equal parts of this computation.</summary>
    public RunControl Part(int index, int count) => this with { Progress = share => Progress?.Invoke((index + share) / count) };

    /// <summary>The control for a short step that does not show in the progress.</summary>
    public RunControl Quiet() => this with { Progress = null };

    /// <summary>Reports progress, and throws if the user has asked to stop.</summary>
    public void Checkpoint(double share)
    {
        Cancellation.ThrowIfCancellationRequested();
        Progress?.Invoke(share);
    }
}
