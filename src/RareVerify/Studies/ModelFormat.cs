using RareVerify.Formats;
using RareVerify.Formats.Networks;
using RareVerify.Models;
using RareVerify.Models.Networks;

namespace RareVerify.Studies;

/// <summary>A kind of model file, known by its extension.</summary>
internal sealed record ModelFormat(string Name, IReadOnlyList<string> Extensions, Func<SourceText, ModelRequest, Settings, Problem> Read)
{
    /// <summary>The registry.</summary>
    public static IReadOnlyList<ModelFormat> All { get; } =
    [
        OfNetworks("edge list", [".csv", ".tsv", ".txt", ".edges", ".edgelist"], source =>
            SndlibReader.Recognises(source) ? SndlibReader.Read(source) : EdgeListReader.Read(source)
        ),
        OfNetworks("SNDlib native, also as .txt", [".sndlib", ".snd", ".native"], SndlibReader.Read),
        OfNetworks("GML", [".gml"], GmlReader.Read),
        OfNetworks("GraphML", [".graphml"], GraphMLReader.Read),
        new("PRISM", [".prism", ".sm", ".pm", ".nm"], (source, request, settings) => request.Pose(source, settings)),
    ];

    public bool Claims(string fileName) => Extensions.Contains(Path.GetExtension(fileName), StringComparer.OrdinalIgnoreCase);

    private static ModelFormat OfNetworks(string name, string[] extensions, Func<SourceText, Network> read) =>
        new(name, extensions, (source, request, settings) => request.Pose(read(source), [TerminalNames.All], settings));
}
