namespace RareVerify;

/// <summary>RareVerify declines to give a number. The message is one line for the user: where, why and what to do.</summary>
public abstract class RefusalException : Exception
{
    private protected RefusalException(string message)
        : base(message) { }
}

/// <summary>The input is wrong.</summary>
internal sealed class InputException(string cause, SourceLocation? location = null)
    : RefusalException(location is null ? cause : $"{location}: {cause}")
{
    public string Cause { get; } = cause;

    public SourceLocation? Location { get; } = location;

    /// <summary>Runs an action, and blames <paramref name="location"/> for any input error that names no place of its own.</summary>
    public static T At<T>(SourceLocation? location, Func<T> action)
    {
        try
        {
            return action();
        }
        catch (InputException error) when (error.Location is null && location is not null)
        {
            throw new InputException(error.Message, location);
        }
    }
}

/// <summary>The input is sound, but past a stated limit.</summary>
internal sealed class LimitException(string message) : RefusalException(message)
{
    /// <summary>For what is good to have, but may be out of reach.</summary>
    public static T? OrNull<T>(Func<T> action)
    {
        try
        {
            return action();
        }
        catch (LimitException)
        {
            return default;
        }
    }
}
