using System.CommandLine;
using RareVerify.Studies.Cases;
using RareVerify.Studies.Results;
using RareVerify.Studies.Suites;

namespace RareVerify.Cli.Commands;

/// <summary>A command that runs one case, stores the run and prints its findings.</summary>
internal abstract class JudgingCommand(string name, string description, string example, Terminal terminal)
    : ToolCommand(name, description, example, terminal)
{
    protected abstract Case ReadCase(ParseResult arguments);

    protected sealed override Outcome Execute(ParseResult arguments)
    {
        Case only = ReadCase(arguments);
        Suite suite = new SuiteDemands(only.Tolerance).AppliedTo(new(only.Name, [only]));
        SuiteRunner runner = new(suite, Shared.ReadRunOptions(arguments, null));
        RunOutput output = new(Terminal, Shared, arguments, alwaysReports: false);
        Terminal.Warn(runner.Header.Warnings);
        RunResult run = Terminal.WithProgress("finding the exact value", Shared.ReadThreads(arguments), runner.Run);
        long id = output.Store.Save(run);
        return Describe(only, id, run, output, output.WriteFiles(id, run));
    }

    protected virtual Outcome Describe(Case only, long id, RunResult run, RunOutput output, string? report) =>
        output.Describe(id, run, report);
}
