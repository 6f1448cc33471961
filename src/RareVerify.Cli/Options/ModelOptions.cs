using System.CommandLine;
using RareVerify.Formats;
using RareVerify.Models.Markov;
using RareVerify.Studies;

namespace RareVerify.Cli.Options;

/// <summary>The arguments that say which model, and which measure of it.</summary>
internal sealed class ModelOptions
{
    private readonly Argument<string> _model = new("MODEL")
    {
        Description = "A catalogue name (see 'rareverify list'), or an edge list, GML, GraphML or PRISM file",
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

    private readonly Setting<string> _measure = Setting.Text(
        "--measure",
        "M",
        $"For a Markov model: {string.Join(", ", Measure.Names)} [default: gamma]"
    );
    private readonly Setting<string> _time = Setting.Text("--time", "T", "The measure's time bound");
    private readonly Setting<string> _down = Setting.Text(
        "--down",
        "EXPR",
        "The rare set, as a PRISM expression [default: the label \"down\"]"
    );
    private readonly Setting<string> _property = Setting.Text(
        "--property",
        "TEXT",
        "A PRISM property, such as 'P=? [F<=10 x=3]', in place of the three above"
    );

    public ModelOptions(Command command)
    {
        command.Add(_model);
        foreach (Option option in new Option[] { _set, _terminals, _measure, _time, _down, _property })
            command.Add(option);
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
        return new(arguments.GetRequiredValue(_model))
        {
            Settings = settings,
            Terminals = _terminals.Read(arguments),
            Question = new(_measure.Read(arguments), _time.Read(arguments), _down.Read(arguments), _property.Read(arguments)),
        };
    }
}
