using RareVerify.Numerics;
using RareVerify.Sampling.Exhaustive;

namespace RareVerify.Formats.Samples;

/// <summary>
/// Reads the branches of an estimator that has replayed itself. A line is a probability and a value, and perhaps a comment that gives the
/// choices. A probability and the word <c>left</c> stand for the branches that were not followed.
/// </summary>
internal static class BranchReader
{
    private const double Slack = 1e-9;

    /// <param name="lines">The program's output.</param>
    /// <param name="onBranch">Is called after each.</param>
    public static Exploration Read(LineReader lines, Action onBranch)
    {
        BranchTotals totals = new();
        WideDouble left = 0;
        while (lines.TryRead(out ReadOnlySpan<char> row))
        {
            string[] parts = row.ToString().Split('#', 2, StringSplitOptions.TrimEntries);
            string[] cells = parts[0].Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries);
            if (cells is [])
                continue;
            InputException Unreadable() => new($"{SampleText.Quoted(parts[0])} is not a probability and a finite value", lines.Here);
            WideDouble Number(string cell) => SampleText.Parse(cell, hasDecimalComma: false) ?? throw Unreadable();
            WideDouble probability = cells.Length == 2 && Number(cells[0]) >= 0 ? Number(cells[0]) : throw Unreadable();
            if (cells[1] == "left")
                left += probability;
            else if (!probability.IsZero)
                totals.Add(probability, Number(cells[1]), parts.ElementAtOrDefault(1) ?? $"line {Figure.Plain(lines.Line)}");
            onBranch();
        }

        WideDouble total = totals.Probability + left;
        return (total - 1).Abs() <= Slack
            ? totals.With(left)
            : throw new InputException($"the branches' probabilities add up to {Figure.Rounded(total, 12)}, and not to 1", lines.Here);
    }
}
