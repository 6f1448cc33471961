using RareVerify.Formats;
using RareVerify.Models;

namespace RareVerify.Kinds;

/// <summary>A format of model files, known by its extension.</summary>
internal sealed record ModelFormat(string Name, IReadOnlyList<string> Extensions, Func<SourceText, ModelRequest, Settings, Problem> Read)
{
    public bool Claims(string fileName) => Extensions.Contains(Path.GetExtension(fileName), StringComparer.OrdinalIgnoreCase);
}
