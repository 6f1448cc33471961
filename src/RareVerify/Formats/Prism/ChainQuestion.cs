namespace RareVerify.Formats.Prism;

/// <summary>What a user asks of a chain, as text: a property, or else a measure with its time and its down set.</summary>
internal sealed record ChainQuestion(
    string? Measure = null,
    string? Time = null,
    string? Down = null,
    string? Property = null,
    string? Probability = null
);
