namespace RareVerify.Cli.Tests.Manual;

/// <summary>The tests of the manual read it rightly, and can fail.</summary>
public class NotationTests
{
    private const string Printed = "value   1.95e-7\nmethod  frontier, in 0.3 s\n\nPASS: all is well\n";

    private const string Source = "int a = 1;\n\nif (a > 0)\n    a++;\nreturn a;\n";

    [TestCase("", ExpectedResult = true)]
    [TestCase("value 1.95e-7\nmethod\n  frontier,", ExpectedResult = true)]
    [TestCase("value 1.95e-7\n...\nPASS: all is well", ExpectedResult = true)]
    [TestCase("...\nvalue 1.95e-7\n...\nmethod frontier, in ... s\n...", ExpectedResult = true)]
    [TestCase("value 1.9...e-7", ExpectedResult = true)]
    [TestCase("value 1.96e-7", ExpectedResult = false)]
    [TestCase("value 1.95", ExpectedResult = false)]
    [TestCase("95e-7", ExpectedResult = false)]
    [TestCase("value 1.95e-7\nPASS: all is well", ExpectedResult = false)]
    [TestCase("PASS: all is well\n...\nvalue 1.95e-7", ExpectedResult = false)]
    [TestCase("value\n...\nvalue", ExpectedResult = false)]
    public bool Output_must_be_shown_as_it_is_printed(string shown) => Excerpt.IsOfOutput(shown, Printed);

    [TestCase("int a = 1;\nif (a > 0)\na++;", ExpectedResult = true)]
    [TestCase("int a = 1;\n    // ...\nreturn a;", ExpectedResult = true)]
    [TestCase("int a = 1;\nreturn a;", ExpectedResult = false)]
    [TestCase("return a;\n// ...\nint a = 1;", ExpectedResult = false)]
    [TestCase("a = 1;", ExpectedResult = false)]
    public bool Source_must_be_shown_in_whole_lines(string shown) => Excerpt.IsOfSource(shown, Source);

    [TestCase("rareverify list", 0, false)]
    [TestCase("rareverify check # fails", 1, false)]
    [TestCase("rareverify check # refused", 2, false)]
    [TestCase("rareverify check # inconclusive", 3, false)]
    [TestCase("rareverify check # warns", 0, true)]
    [TestCase("rareverify check # fails, warns", 1, true)]
    [TestCase("rareverify check # warns # fails", 1, true)]
    [TestCase("rareverify check # nothing fails", 0, false)]
    public void A_closing_comment_says_how_a_command_ends(string line, int status, bool warns)
    {
        var command = new ShownCommand(line, "");
        Assert.That((command.Status, command.Warns), Is.EqualTo((status, warns)));
    }

    [Test]
    public void Each_command_has_the_output_below_it()
    {
        var page = new Page("a.md", "```console\n$ rareverify a \\\n  b\none\n$ dotnet build\ntwo\n$ rareverify c\n```\n");
        Assert.That(
            ShownCommand.In(page.Blocks.Single()),
            Is.EqualTo(new ShownCommand[] { new("rareverify a   b", "one\n"), new("rareverify c", "") })
        );
    }

    [Test]
    public void Links_and_headings_are_found_outside_code()
    {
        var page = new Page("docs/a.md", "## PRISM's `a` files\n[b](../b.md#c) [d](#e) `f[0](g)`\n```sh\n# h [i](j)\n```\n");
        Assert.That(page.Anchors, Is.EqualTo(new[] { "prisms-a-files" }));
        Assert.That(page.Links, Is.EqualTo(new[] { ("b.md", "c"), ("docs/a.md", "e") }));
    }
}
