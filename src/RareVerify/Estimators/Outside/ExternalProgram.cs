using System.Text.RegularExpressions;
using RareVerify.Formats.Samples;
using RareVerify.Numerics;

namespace RareVerify.Estimators.Outside;

/// <summary>A shell command that prints replications.</summary>
/// <param name="command">With its placeholders.</param>
internal sealed partial class ExternalProgram(string command) : Estimator
{
    /// <summary>Where it runs; empty for the current folder.</summary>
    public string Folder { get; init; } = "";

    /// <summary>How many seconds it may go without printing a value or ending; null for the default.</summary>
    public double? Timeout { get; init; }

    public OutputFormat Format { get; init; } = OutputFormat.Plain;

    public IEnumerable<string> Placeholders => Placeholder().Matches(command).Select(match => match.Groups[1].Value);

    public bool TakesSeed => Placeholders.Contains("seed");

    public bool TakesCount => Placeholders.Contains("n");

    internal override bool ListsBranches => Format.ListsBranches;

    internal override string Identity => command + Format.Identity;

    internal override IEnumerable<string> ConstantsRead => Placeholders.Except(["seed", "n"]);

    internal override IEnumerable<string> Arguments =>
        [
            "--command",
            Folder == "" ? command : $"cd {Shell.Quote(Folder)} && {command}",
            .. Format.Arguments,
            .. Timeout is double seconds ? new[] { "--timeout", ((WideDouble)seconds).ToString() } : [],
        ];

    /// <summary>The command line for one run. Braces around any other word are the program's own, as in awk.</summary>
    /// <param name="entropy">Gives the seed, which stays below 2^31 for the sake of R and C.</param>
    /// <param name="count">How many replications to ask for.</param>
    /// <param name="fill">What stands for a model constant or a file, or null if there is none of that name.</param>
    public string Line(ulong entropy, long count, Func<string, string?> fill) =>
        Placeholder()
            .Replace(command, match => match.Groups[1].Value switch
            {
                "seed" => Figure.Plain(1 + (entropy % (int.MaxValue - 1))),
                "n" => Figure.Plain(count),
                string name => fill(name) ?? match.Value,
            });

    public override string ToString() => command;

    [GeneratedRegex(@"(?<!\$)\{([A-Za-z_][A-Za-z0-9_]*)\}")]
    private static partial Regex Placeholder();
}
