using System.CommandLine;
using System.CommandLine.Help;
using RareVerify.Cli.Commands;

namespace RareVerify.Cli;

/// <summary>The registry of commands, and the one place where errors become a line and an exit status.</summary>
internal static class Tool
{
    public static int Run(string[] arguments, Terminal terminal)
    {
        Command root = new("rareverify", "Checks rare-event Monte Carlo estimators against exact answers.")
        {
            new HelpOption { Action = new HelpWithExample() },
            new VersionOption(),
            new VerifyCommand(terminal),
            new ExactCommand(terminal),
            new EstimateCommand(terminal),
            new CheckCommand(terminal),
            new RobustnessCommand(terminal),
            new HuntCommand(terminal),
            new ExportCommand(terminal),
            new CompareCommand(terminal),
            new ReportCommand(terminal),
            new RunsCommand(terminal),
            new ListCommand(terminal),
            new MergeCommand(terminal),
        };
        try
        {
            ParseResult parsed = root.Parse(
                arguments is [] ? ["--help"] : SlurmJob.WithTrailingArguments(arguments),
                new() { ResponseFileTokenReplacer = null }
            );
            return parsed.Errors.Count > 0
                ? throw new InputException(
                    $"{UsageError(parsed)} (see 'rareverify {(parsed.CommandResult.Command == root ? "" : parsed.CommandResult.Command.Name + " ")}--help')"
                )
                : parsed.Invoke(new() { Output = terminal.Output, EnableDefaultExceptionHandler = false });
        }
        catch (RefusalException refusal)
        {
            return terminal.Error(refusal.Message, ExitStatus.Refused);
        }
        catch (OperationCanceledException)
        {
            return terminal.Stopped();
        }
        catch (IOException error)
        {
            return terminal.Error($"cannot write: {error.Message}", ExitStatus.Refused);
        }
        catch (OutOfMemoryException)
        {
            return terminal.Error("out of memory; try a lower --max-states, or fewer --threads", ExitStatus.Refused);
        }
        catch (Exception fault)
        {
            terminal.Error("this is a fault in RareVerify; please report it with the lines below", ExitStatus.Fault);
            terminal.Errors.WriteLine(fault);
            return ExitStatus.Fault;
        }
    }

    // An unknown word explains the other errors, such as a missing command, better than they explain it.
    private static string UsageError(ParseResult parsed) =>
        parsed.UnmatchedTokens is [string unknown, ..] ? $"unexpected argument '{unknown}'" : parsed.Errors[0].Message.TrimEnd('.');
}
