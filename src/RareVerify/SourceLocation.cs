namespace RareVerify;

/// <summary>A place in a user's file.</summary>
public sealed record SourceLocation
{
    internal SourceLocation(string file, int line = 0, int column = 0)
    {
        File = file;
        Line = line;
        Column = column;
    }

    /// <summary>The file's path, or the option that holds the text.</summary>
    public string File { get; }

    /// <summary>From 1; 0 means the whole file.</summary>
    public int Line { get; internal init; }

    /// <summary>From 1; 0 means the whole line.</summary>
    public int Column { get; internal init; }

    /// <summary>As in <c>queue.prism:3:14</c>.</summary>
    public override string ToString() =>
        (Line, Column) switch
        {
            (0, 0) => File,
            (0, _) => $"{File}, column {Column}",
            (_, 0) => $"{File}:{Line}",
            _ => $"{File}:{Line}:{Column}",
        };
}
