using System.Text.RegularExpressions;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Formats.Samples;

/// <summary>Picks a run's numbers out of text that was printed for people, by a regular expression with named groups.</summary>
internal sealed partial class RunPattern
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly Regex _regex;
    private readonly string[] _groups;

    /// <param name="text">In .NET's syntax; Python's way to name a group is taken too.</param>
    public RunPattern(string text)
    {
        Text = text;
        try
        {
            _regex = new(text.Replace("(?P<", "(?<"), RegexOptions.Multiline | RegexOptions.CultureInvariant, Patience);
        }
        catch (ArgumentException error)
        {
            throw new InputException($"the pattern is no regular expression: {error.Message}");
        }

        _groups = [.. _regex.GetGroupNames().Where(name => !name.All(char.IsAsciiDigit))];
        Columns = _groups is []
            ? throw new InputException(@"the pattern needs a named group, as in 'Result: (?<estimate>\S+)'")
            : RunColumns.Parse(_groups, "group");
    }

    public string Text { get; }

    public RunColumns Columns { get; }

    /// <summary>Text as a person sees it: without colour codes, and with \n line ends.</summary>
    public static string Visible(string text) => TerminalCode().Replace(text, "").ReplaceLineEndings("\n");

    public IReadOnlyList<Match> Matches(string text)
    {
        try
        {
            return [.. _regex.Matches(text).Cast<Match>()];
        }
        catch (RegexMatchTimeoutException)
        {
            throw new InputException($"the pattern takes over {Figure.Plain(Patience.TotalSeconds)} s to match; make it simpler");
        }
    }

    public WholeRun Run(Match match, double confidence) =>
        Columns.Run(
            column =>
            {
                // A group such as \S+ often takes the punctuation after a number with it.
                string text = match.Groups[_groups[column]].Value.Trim().TrimStart('[', '(').TrimEnd(',', ';', ':', '.', ']', ')');
                return SampleText.ParseBound(text)
                    ?? throw new InputException($"the group {_groups[column]} is '{text}', which is no number");
            },
            confidence
        );

    [GeneratedRegex(@"\e\[[0-9;?]*[A-Za-z]")]
    private static partial Regex TerminalCode();
}
