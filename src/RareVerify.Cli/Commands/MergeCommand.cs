using System.CommandLine;
using RareVerify.Reports.Store;
using RareVerify.Studies.Results;

namespace RareVerify.Cli.Commands;

internal sealed class MergeCommand : ToolCommand
{
    private readonly Argument<string[]> _parts = new("DB")
    {
        Description = "The files that 'verify --shard' wrote",
        Arity = ArgumentArity.OneOrMore,
    };

    public MergeCommand(Terminal terminal)
        : base(
            "merge",
            "Join the parts of a run, judge them under one alpha, and write a report.",
            "part-1.db part-2.db --db whole.db",
            terminal
        )
    {
        Add(_parts);
        Takes(Shared.Database, Shared.Out, Shared.JUnit);
    }

    protected override Outcome Execute(ParseResult arguments)
    {
        RunOutput output = new(Terminal, Shared, arguments, alwaysReports: true);
        RunResult run = Parts.Merge(arguments.GetRequiredValue(_parts));
        Terminal.Warn(run.Warnings);
        return output.Publish(run);
    }
}
