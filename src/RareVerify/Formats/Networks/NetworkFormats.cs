using RareVerify.Models.Networks;

namespace RareVerify.Formats.Networks;

/// <summary>The registry of network formats, by file extension.</summary>
internal static class NetworkFormats
{
    public static IReadOnlyList<(string Name, string[] Extensions, Func<SourceText, Network> Read)> All { get; } =
    [
        ("edge list", [".csv", ".tsv", ".txt", ".edges", ".edgelist"], EdgeListReader.Read),
        ("GML", [".gml"], GmlReader.Read),
        ("GraphML", [".graphml"], GraphMLReader.Read),
    ];

    /// <summary>Null if the extension is no network format's.</summary>
    public static Func<SourceText, Network>? ReaderFor(string fileName) =>
        All.FirstOrDefault(format => format.Extensions.Contains(Path.GetExtension(fileName), StringComparer.OrdinalIgnoreCase)).Read;
}
