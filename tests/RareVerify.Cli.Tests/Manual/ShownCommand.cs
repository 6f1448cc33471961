using System.Text.RegularExpressions;

namespace RareVerify.Cli.Tests.Manual;

/// <summary>A command, and the output shown for it. Its closing comment says how it ends, as in <c># fails, warns</c>.</summary>
internal sealed record ShownCommand(string Line, string Output)
{
    private const string Ending = @"(\s+#( (?<word>fails|refused|inconclusive|warns),?)+)+$";

    public int Status =>
        Says("fails") ? ExitStatus.Failed
        : Says("refused") ? ExitStatus.Refused
        : Says("inconclusive") ? ExitStatus.Inconclusive
        : 0;

    public bool Warns => Says("warns");

    /// <summary>The commands of a block that can be run anywhere: not those that build or install something.</summary>
    public static IEnumerable<ShownCommand> In(Block block)
    {
        var text = block.Text.Replace("\\\n", "");
        if (block.Language == "sh")
        {
            return from line in Regex.Matches(text, "^ *(rareverify .*)", RegexOptions.Multiline)
                   select new ShownCommand(line.Groups[1].Value, "");
        }

        return from step in Regex.Split(text, @"^ *\$ ", RegexOptions.Multiline).Skip(1)
               where Regex.IsMatch(step, "^(rareverify|python3) ")
               let parts = step.Split('\n', 2)
               select new ShownCommand(parts[0], parts[1]);
    }

    private bool Says(string word) => Regex.Match(Line, Ending).Groups["word"].Captures.Any(said => said.Value == word);
}
