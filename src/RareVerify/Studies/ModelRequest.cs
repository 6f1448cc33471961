using RareVerify.Formats;
using RareVerify.Formats.Prism;
using RareVerify.Models;
using RareVerify.Models.Markov;
using RareVerify.Models.Networks;
using RareVerify.Numerics;

namespace RareVerify.Studies;

/// <summary>A model as a user asks for it, on the command line or in a suite.</summary>
/// <param name="Model">A catalogue name, or a file's path.</param>
internal sealed record ModelRequest(string Model)
{
    /// <summary>The constants set, as text.</summary>
    public IReadOnlyDictionary<string, string> Settings { get; init; } = new Dictionary<string, string>();

    /// <summary>For a network; null for its default.</summary>
    public IReadOnlyList<string>? Terminals { get; init; }

    /// <summary>For a Markov chain.</summary>
    public ChainQuestion Question { get; init; } = new();

    /// <summary>The model and its measure, without the constants: what stays the same along a rarity sweep.</summary>
    public string Subject => string.Join(' ', Options().Select(option => $"{option.Name}={option.Text}").Prepend(Model));

    /// <summary>The command-line arguments that ask for this model.</summary>
    public IEnumerable<string> Arguments() =>
        [
            Model.StartsWith('-') ? "./" + Model : Model,
            .. Options().SelectMany(option => new[] { "--" + option.Name, option.Text }),
            .. Assignments().SelectMany(assignment => new[] { "--set", assignment }),
        ];

    public NetworkProblem Pose(Network network, IReadOnlyList<string> defaultTerminals, Settings settings) =>
        Question.Parts().FirstOrDefault(part => part != ("measure", "unreliability")).Name is string option
            ? throw new InputException($"--{option} is for Markov models; a network's measure is the unreliability between its terminals")
            : network.ToProblem(Terminals ?? defaultTerminals, settings);

    public MarkovProblem Pose(SourceText prism, Settings settings, WideDouble? missionTime = null) =>
        Terminals is null
            ? new PrismReader(prism, settings).Problem(Question, missionTime)
            : throw new InputException("--terminals is for networks; a Markov model's rare set is given by --down");

    public override string ToString() => string.Join(' ', Assignments().Prepend(Subject));

    private IEnumerable<(string Name, string Text)> Options() =>
        Terminals is null ? Question.Parts() : Question.Parts().Prepend(("terminals", Table.JoinList(Terminals)));

    private IEnumerable<string> Assignments() => Settings.Select(setting => $"{setting.Key}={setting.Value}");
}
