using RareVerify.Formats;

namespace RareVerify.Studies;

/// <summary>A model as a user asks for it, on the command line or in a suite.</summary>
/// <param name="Model">A catalogue name, or a file's path.</param>
internal sealed record ModelRequest(string Model)
{
    /// <summary>The constants set, as text.</summary>
    public IReadOnlyDictionary<string, string> Settings { get; init; } = new Dictionary<string, string>();

    /// <summary>Null for the model's default.</summary>
    public IReadOnlyList<string>? Terminals { get; init; }

    /// <summary>The model and its measure, without the constants: what stays the same along a rarity sweep.</summary>
    public string Subject => Terminals is null ? Model : $"{Model} terminals={Table.JoinList(Terminals)}";

    /// <summary>The command-line arguments that ask for this model.</summary>
    public IEnumerable<string> Arguments() =>
        [
            Model.StartsWith('-') ? "./" + Model : Model,
            .. Terminals is null ? [] : new[] { "--terminals", Table.JoinList(Terminals) },
            .. Assignments().SelectMany(assignment => new[] { "--set", assignment }),
        ];

    public override string ToString() => string.Join(' ', Assignments().Prepend(Subject));

    private IEnumerable<string> Assignments() => Settings.Select(setting => $"{setting.Key}={setting.Value}");
}
