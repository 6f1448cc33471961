using RareVerify.Numerics;

namespace RareVerify.Formats.Samples;

/// <summary>How the output of a program, or a file, is to be read. By default it holds plain replications, or has a header.</summary>
internal sealed record OutputFormat
{
    private const double DefaultConfidence = 0.95;
    private const string BranchColumns = "probability,value";

    public static OutputFormat Plain { get; } = new();

    /// <summary>If each line is a whole run.</summary>
    public RunColumns? Columns { get; private init; }

    /// <summary>If a whole run is to be picked out of other text.</summary>
    public RunPattern? Pattern { get; private init; }

    /// <summary>Whether each line is one branch of the estimator's choices, with its probability.</summary>
    public bool ListsBranches { get; private init; }

    public double? GivenConfidence { get; private init; }

    /// <summary>What the runs' intervals claim.</summary>
    public double Confidence => GivenConfidence ?? DefaultConfidence;

    /// <summary>The options that ask for it.</summary>
    public IReadOnlyList<string> Arguments =>
        [
            .. ListsBranches ? new[] { "--columns", BranchColumns } : [],
            .. Columns is null ? [] : new[] { "--columns", $"{Columns}" },
            .. Pattern is null ? [] : new[] { "--pattern", Pattern.Text },
            .. GivenConfidence is double given ? new[] { "--confidence", Figure.Plain(given) } : [],
        ];

    /// <summary>Its part of an estimator's identity: empty for the default.</summary>
    public string Identity => string.Concat(Arguments.Select(word => $" {word}"));

    /// <summary>From the options of these names; each is null if it is left out.</summary>
    public static OutputFormat Of(IReadOnlyList<string>? columns, string? pattern, string? confidence)
    {
        if (columns is not null && pattern is not null)
            throw new InputException("give columns or a pattern, not both");
        bool listsBranches = string.Join(',', columns ?? []) == BranchColumns;
        OutputFormat format = new()
        {
            ListsBranches = listsBranches,
            Columns = columns is null || listsBranches ? null : RunColumns.Parse(columns, "column"),
            Pattern = pattern is null ? null : new(pattern),
            GivenConfidence = confidence is null ? null : ParseConfidence(confidence),
        };
        return confidence is not null && (format.Columns ?? format.Pattern?.Columns) is { HasInterval: false }
            ? throw new InputException("a confidence goes with halfwidth, or with lower and upper; an error is judged at every level")
            : format;
    }

    private static double ParseConfidence(string text) =>
        NumberText.Typed(text.Trim())?.ToWide().ToDouble() is double level and >= 0.5 and < 1
            ? level
            : throw new InputException($"the confidence must be from 0.5 to below 1, such as 0.9 or 90%, and not '{text}'");
}
