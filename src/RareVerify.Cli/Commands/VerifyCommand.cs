using System.CommandLine;
using RareVerify.Studies;

namespace RareVerify.Cli.Commands;

internal sealed class VerifyCommand : JudgingCommand
{
    private readonly Argument<string> _suite = new("SUITE")
    {
        Description = "A built-in suite, or a YAML file",
        DefaultValueFactory = _ => Suite.Default,
    };

    public VerifyCommand(Terminal terminal)
        : base("verify", "Run a suite of estimators against exact answers, and write a report.", "quick --out quick.html", terminal)
    {
        Add(_suite);
        TakesRunOptions();
    }

    protected override bool AlwaysReports => true;

    protected override Suite ReadSuite(ParseResult arguments) =>
        Suite.Load(arguments.GetRequiredValue(_suite), Shared.ReadPlugins(arguments));
}
