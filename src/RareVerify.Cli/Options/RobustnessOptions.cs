using System.CommandLine;
using RareVerify.Checks.Robustness;
using RareVerify.Formats;

namespace RareVerify.Cli.Options;

/// <summary>The arguments that say how robustness is checked.</summary>
/// <param name="requiredByDefault">For the help text.</param>
internal sealed class RobustnessOptions(string requiredByDefault)
{
    public Setting<Property[]> Require { get; } =
        new("--require", "BRE,BNA", $"The robustness properties that must hold, or none [default: {requiredByDefault}]", text =>
            RobustnessCheck.ParseRequired(Table.SplitList(text))
        );

    public Setting<string> Rarity { get; } = Setting.Text("--rarity", "NAME", "The constant that makes the event rarer [default: eps]");

    public Setting<string[]> Values { get; } =
        new("--values", "a,b,c", "Its values, where no proof can be had and for the plots", text =>
            Table.SplitList(text) is { Length: > 1 } values
                ? values
                : throw new InputException("--values needs at least two, as in 1e-2,1e-4,1e-6")
        );

    public Option[] All => [Require, Rarity, Values];

    /// <summary>Null if none of them is given.</summary>
    public RobustnessCheck? Read(ParseResult arguments) =>
        All.Any(option => arguments.GetResult(option) is not null)
            ? new()
            {
                Required = Require.Read(arguments),
                Rarity = Rarity.Read(arguments) ?? RobustnessCheck.DefaultRarity,
                Values = Values.Read(arguments),
            }
            : null;
}
