namespace RareVerify;

/// <summary>A place in a user's file. Lines and columns count from 1; 0 means the whole file or line.</summary>
internal sealed record SourceLocation(string File, int Line = 0, int Column = 0)
{
    public override string ToString() =>
        Line == 0 && Column > 0 ? $"{File}, column {Column}"
        : Line == 0 ? File
        : Column == 0 ? $"{File}:{Line}"
        : $"{File}:{Line}:{Column}";
}
