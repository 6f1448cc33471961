using System.Text.RegularExpressions;
using RareVerify.Formats;
using RareVerify.Models;

namespace RareVerify.Kinds;

/// <summary>A format of model files, known by its extension.</summary>
internal sealed partial record ModelFormat(
    string Name,
    IReadOnlyList<string> Extensions,
    Func<SourceText, ModelRequest, Settings, Problem> Read
)
{
    /// <summary>Where several formats share an extension, whether a file's content is this one's.</summary>
    public Func<SourceText, bool> Recognises { get; private init; } = _ => true;

    /// <summary>The JSON that <c>export</c> writes for one kind of problem.</summary>
    public static ModelFormat Json(string kind, Func<SourceText, ModelRequest, Settings, Problem> read) =>
        new($"{kind} JSON", [".json"], read) { Recognises = source => KindField().Match(source.Text).Groups[1].Value == kind };

    public bool Claims(string fileName) => Extensions.Contains(Path.GetExtension(fileName), StringComparer.OrdinalIgnoreCase);

    [GeneratedRegex("""(?<!\\)"kind"\s*:\s*"([^"]*)""")]
    private static partial Regex KindField();
}
