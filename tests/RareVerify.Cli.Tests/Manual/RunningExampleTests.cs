using System.Text.RegularExpressions;

namespace RareVerify.Cli.Tests.Manual;

/// <summary>The manual's commands and Python examples end as it says, and print what it shows.</summary>
[Category("Long")]
[Platform(Exclude = "Win")]
[NonParallelizable] // The tool drops some notes and warnings when a busy machine makes them slow to find.
public class RunningExampleTests
{
    private const string CallTests = "[test() for name, test in list(globals().items()) if name.startswith('test_')]";

    private static IEnumerable<Block> CommandBlocks => Page.BlocksIn("console", "sh").Where(block => ShownCommand.In(block).Any());

    private static IEnumerable<string> PythonPages => Page.BlocksIn("python").Where(IsScript).Select(block => block.Page).Distinct();

    [TestCaseSource(nameof(CommandBlocks))]
    public void The_commands_of_a_block_do_what_it_shows(Block block)
    {
        using var clone = new Clone();
        if (Regex.IsMatch(block.Text, "python3|own.yaml"))
            clone.IgnoreTestWithoutPython();

        foreach (var command in ShownCommand.In(block))
        {
            var (status, printed) = clone.Run(command.Line);
            var warns = Regex.IsMatch(printed, "^warning: ", RegexOptions.Multiline);
            var story = $"$ {command.Line}\n{printed}";
            Assert.That((status, warns), Is.EqualTo((command.Status, command.Warns)), $"The status, and whether it warns:\n{story}");

            // A terminal shows a passing progress bar in place of these lines, so a page may leave them out.
            var withoutProgress = Regex.Replace(printed, @"^(running .*|.*% of this stage)\n", "", RegexOptions.Multiline);
            var isShown = Excerpt.IsOfOutput(command.Output, printed) || Excerpt.IsOfOutput(command.Output, withoutProgress);
            Assert.That(isShown, $"The page shows other output than this:\n{story}");
        }
    }

    /// <summary>A page's Python blocks are one script. A <c>text</c> block that comes next after one of them is what that prints.</summary>
    [TestCaseSource(nameof(PythonPages))]
    public void The_python_of_a_page_runs_and_prints_what_it_shows(string page)
    {
        using var clone = new Clone();
        clone.IgnoreTestWithoutPython();
        var blocks = Page.Read(page).Blocks.ToList();
        var code = blocks.Where(IsScript).Select(block => block.Text).Append(CallTests);
        var shown =
            from pair in blocks.Zip(blocks.Skip(1))
            where IsScript(pair.First) && pair.Second.Language == "text"
            select pair.Second.Text;

        clone.Write("example.py", string.Join('\n', code));
        var (status, printed) = clone.Run("python3 example.py");

        Assert.That(status, Is.Zero, printed);
        Assert.That(Excerpt.IsOfOutput(string.Join("...\n", shown), printed), $"The page shows other output than this:\n{printed}");
    }

    // An excerpt of a sample is run with that sample.
    private static bool IsScript(Block block) => block.Language == "python" && !Excerpt.IsOfFile(block, "py", "samples");
}
