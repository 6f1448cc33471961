using System.Diagnostics;

namespace RareVerify;

/// <summary>An estimator has crashed, hung or given something that is no replication. A check makes a finding of it.</summary>
internal sealed class EstimatorFault(string cause) : RefusalException($"the estimator broke down: {cause}")
{
    public EstimatorFault(Exception thrown)
        : this($"it threw {thrown.GetType().Name}: {thrown.Message} ({Origin(thrown)})") { }

    public string Cause { get; } = cause;

    /// <summary>Whether an exception out of a user's code is that code's own, and not ours passing through it.</summary>
    public static bool IsTheirs(Exception error) => error is not (RefusalException or OperationCanceledException or OutOfMemoryException);

    public static T Guard<T>(Func<T> theirs)
    {
        try
        {
            return theirs();
        }
        catch (Exception error) when (IsTheirs(error))
        {
            throw new EstimatorFault(error);
        }
    }

    // The innermost frame that is neither ours nor the runtime's.
    private static string Origin(Exception thrown) =>
        new StackTrace(thrown, fNeedFileInfo: true)
            .GetFrames()
            .FirstOrDefault(frame =>
                frame.GetFileName() is not null && frame.GetMethod()?.Module.Assembly != typeof(EstimatorFault).Assembly
            )
            is StackFrame own
            ? $"{own.GetFileName()}:{own.GetFileLineNumber()}"
            : $"in {thrown.TargetSite?.Name}";
}
