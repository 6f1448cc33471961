using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;
using RareVerify.Cli.Options;
using RareVerify.Reports;

namespace RareVerify.Cli.Commands;

/// <summary>What a command found, ready to print either way.</summary>
/// <param name="Json">The object that --json prints. Its fields are a contract.</param>
/// <param name="Print">Prints it for a person.</param>
/// <param name="Status">The exit status.</param>
internal sealed record Outcome(object Json, Action Print, int Status = ExitStatus.Success);

/// <summary>A command with an example in its help, and --json.</summary>
internal abstract class ToolCommand : Command
{
    private static readonly JsonSerializerOptions Readable = new(Json.Options)
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    protected ToolCommand(string name, string description, string example, Terminal terminal)
        : base(name, description)
    {
        (Example, Terminal) = (example, terminal);
        Add(Shared.Json);
        SetAction(arguments =>
        {
            Outcome outcome = Execute(arguments);
            if (arguments.GetValue(Shared.Json))
                terminal.Output.WriteLine(JsonSerializer.Serialize(outcome.Json, Readable));
            else
                outcome.Print();
            return outcome.Status;
        });
    }

    /// <summary>Arguments that show a typical use.</summary>
    public string Example { get; }

    protected Terminal Terminal { get; }

    protected SharedOptions Shared { get; } = new();

    protected void Takes(params Option[] options) => Array.ForEach(options, Add);

    protected abstract Outcome Execute(ParseResult arguments);
}
