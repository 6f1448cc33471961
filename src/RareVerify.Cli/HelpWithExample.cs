using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using RareVerify.Cli.Commands;

namespace RareVerify.Cli;

/// <summary>The usual help, followed by the command's example, or by every command's.</summary>
internal sealed class HelpWithExample : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        int status = new HelpAction().Invoke(parseResult);
        Command command = parseResult.CommandResult.Command;
        TextWriter output = parseResult.InvocationConfiguration.Output;
        output.WriteLine(command is ToolCommand ? "Example:" : "Examples:");
        foreach (ToolCommand shown in command.Subcommands.Prepend(command).OfType<ToolCommand>())
            output.WriteLine($"  rareverify {shown.Name} {shown.Example}".TrimEnd());
        return status;
    }
}
