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

    /// <summary>A problem that needs no reading: one built in code, or a stated value. The model's name is then only a label.</summary>
    public Problem? Built { get; init; }

    /// <summary>Builds the problem from eps, for a model in code whose rarity can vary.</summary>
    public Func<double, Problem>? Family { get; init; }

    /// <summary>The contents of a file that exists only in memory.</summary>
    public string? Text { get; init; }

    /// <summary>The model and its measure, without the constants: what stays the same along a rarity sweep.</summary>
    public string Subject => string.Join(' ', Options().Select(option => $"{option.Name}={option.Text}").Prepend(Model));

    /// <summary>A model, or else a stated value.</summary>
    public static ModelRequest Of(string? model, string? expected, IReadOnlyList<string>? terminals, ChainQuestion question) =>
        expected is null
            ? new(model ?? throw new InputException("a case needs 'model', or else 'expected' with the right value"))
            {
                Terminals = terminals,
                Question = question,
            }
        : model is null && terminals is null && !question.Parts().Any() ? Stating(expected)
        : throw new InputException("an expected value takes the place of a model and its measure: give either it or those");

    public static ModelRequest Stating(string expected) => new($"expected={expected.Trim()}") { Built = new StatedValue(expected) };

    public static Dictionary<string, string> ParseSettings(IEnumerable<string> assignments)
    {
        Dictionary<string, string> settings = [];
        foreach (string assignment in assignments)
        {
            if (assignment.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, { Length: > 0 } value])
                throw new InputException($"--set takes name=value, as in --set eps=1e-6, not '{assignment}'");
            if (!settings.TryAdd(name, value))
                throw new InputException($"--set gives {name} twice");
        }

        return settings;
    }

    public ModelRequest With(string constant, string value) =>
        this with
        {
            Settings = new Dictionary<string, string>(Settings) { [constant] = value },
        };

    /// <summary>The command-line arguments that ask for this model.</summary>
    public IEnumerable<string> Arguments() =>
        [
            Built is StatedValue ? "--" + Model
            : Model.StartsWith('-') ? "./" + Model
            : Model,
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
