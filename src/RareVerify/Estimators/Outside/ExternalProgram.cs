using System.Text.RegularExpressions;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators.Outside;

/// <summary>A shell command that prints replications.</summary>
/// <param name="command">With its placeholders.</param>
internal sealed partial class ExternalProgram(string command) : Estimator
{
    /// <summary>Where it runs; empty for the current folder.</summary>
    public string Folder { get; init; } = "";

    /// <summary>How many seconds it may go without printing a value or ending; null for the default.</summary>
    public double? Timeout { get; init; }

    public IEnumerable<string> Placeholders => Placeholder().Matches(command).Select(match => match.Groups[1].Value);

    public bool TakesSeed => Placeholders.Contains("seed");

    public bool TakesCount => Placeholders.Contains("n");

    internal override IEnumerable<string> ConstantsRead => Placeholders.Except(["seed", "n"]);

    internal override IEnumerable<string> Arguments =>
        [
            "--command",
            Folder == "" ? command : $"cd {Shell.Quote(Folder)} && {command}",
            .. Timeout is double seconds ? new[] { "--timeout", ((WideDouble)seconds).ToString() } : [],
        ];

    /// <summary>The command line for one run. Braces around any other word are the program's own, as in awk.</summary>
    /// <param name="key">Gives the seed, which stays below 2^31 for the sake of R and C.</param>
    /// <param name="count">How many replications to ask for.</param>
    /// <param name="constant">A model constant's value, or null if there is no such constant.</param>
    public string Line(StreamKey key, long count, Func<string, string?> constant) =>
        Placeholder()
            .Replace(command, match => match.Groups[1].Value switch
                {
                    "seed" => Figure.Plain(1 + (key.High % (int.MaxValue - 1))),
                    "n" => Figure.Plain(count),
                    string name => constant(name) ?? match.Value,
                });

    public override string ToString() => command;

    [GeneratedRegex(@"(?<!\$)\{([A-Za-z_][A-Za-z0-9_]*)\}")]
    private static partial Regex Placeholder();
}
