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
    private readonly Setting<string> _probability = Setting.Text("--probability", "P", "The level of a quantile or cte");
    private readonly Setting<string> _down = Setting.Text(
        "--down",
        "EXPR",
        "The rare set, as a PRISM expression [default: the label \"down\"]"
    );
    private readonly Setting<string> _property = Setting.Text(
        "--property",
        "TEXT",
        "A PRISM property, such as 'P=? [F<=10 x=3]', in place of the four above"
    );

    private readonly Setting<string> _expected = Setting.Text("--expected", "VALUE", "The right value, in place of a MODEL");

    /// <param name="command">Takes the arguments.</param>
    /// <param name="takesExpected">Whether a stated value may stand in for the model.</param>
    public ModelOptions(Command command, bool takesExpected = false)
    {
        _model.Arity = takesExpected ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne;
        command.Add(_model);
        foreach (Option option in new Option[] { _set, _terminals, _measure, _time, _probability, _down, _property })
            command.Add(option);
        if (takesExpected)
            command.Add(_expected);
    }

    public ModelRequest Read(ParseResult arguments)
    {
        (string? model, string? expected) = (arguments.GetValue(_model), _expected.Read(arguments));
        Formats.Prism.ChainQuestion question = new(
            _measure.Read(arguments),
            _time.Read(arguments),
            _down.Read(arguments),
            _property.Read(arguments),
            _probability.Read(arguments)
        );
        return (model ?? expected) is null
            ? throw new InputException("give a MODEL, or else the right value with --expected")
            : ModelRequest.Of(model, expected, _terminals.Read(arguments), question) with
            {
                Settings = ModelRequest.ParseSettings(arguments.GetValue(_set) ?? []),
            };
    }
}
