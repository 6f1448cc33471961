using System.CommandLine;
using RareVerify.Formats;
using RareVerify.Studies;

namespace RareVerify.Cli.Options;

/// <summary>The arguments that say which model, and which measure of it.</summary>
internal sealed class ModelOptions
{
    private readonly Argument<string> _model = new("MODEL")
    {
        Description = "A catalogue name (see 'rareverify list'), or an edge list, GML or GraphML file",
    };
    private readonly Option<string[]> _set = new("--set")
    {
        HelpName = "name=value",
        Description = "A model constant, such as eps=1e-6; repeatable",
    };
    private readonly Setting<string[]> _terminals = new(
        "--terminals",
        "a,b",
        "Node ids or labels, or 'all' (the default for files)",
        Table.SplitList
    );

    public ModelOptions(Command command)
    {
        command.Add(_model);
        command.Add(_set);
        command.Add(_terminals);
    }

    public ModelRequest Read(ParseResult arguments)
    {
        Dictionary<string, string> settings = [];
        foreach (string assignment in arguments.GetValue(_set) ?? [])
        {
            if (assignment.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, { Length: > 0 } value])
                throw new InputException($"--set takes name=value, as in --set eps=1e-6, not '{assignment}'");
            if (!settings.TryAdd(name, value))
                throw new InputException($"--set gives {name} twice");
        }
        return new(arguments.GetRequiredValue(_model)) { Settings = settings, Terminals = _terminals.Read(arguments) };
    }
}
