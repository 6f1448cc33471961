using System.CommandLine;
using RareVerify.Numerics;

namespace RareVerify.Cli.Options;

/// <summary>An option whose text is read by our own code, so that it means the same in every culture and fails in our words.</summary>
internal sealed class Setting<T> : Option<string>
{
    private readonly Func<string, T> _parse;

    public Setting(string name, string placeholder, string description, Func<string, T> parse)
        : base(name) => (HelpName, Description, _parse) = (placeholder, description, parse);

    /// <summary>The default of <typeparamref name="T"/> if the option is absent.</summary>
    public T? Read(ParseResult arguments) =>
        arguments.GetValue(this) is not string text ? default
        : string.IsNullOrWhiteSpace(text) || text.StartsWith("--", StringComparison.Ordinal)
            ? throw new InputException($"{Name} needs a value")
        : _parse(text);
}

internal static class Setting
{
    public static Setting<string> Text(string name, string placeholder, string description) =>
        new(name, placeholder, description, text => text);

    public static Setting<Int128?> Whole(string name, string description, Int128 least, Int128 most) =>
        new(name, "N", description, text => NumberText.Whole(name, text, least, most));

    public static Setting<double?> Between(string name, string placeholder, string description, double above, double below) =>
        new(name, placeholder, description, text => NumberText.Between(name, text, above, below));
}
