using RareVerify.Formats;
using RareVerify.Models;
using RareVerify.Models.Networks;

namespace RareVerify.Studies;

/// <summary>A requested model, found in the catalogue or read from its file.</summary>
/// <param name="Request">What was asked for.</param>
/// <param name="Problem">The model and its measure.</param>
/// <param name="Constants">The constants in effect, defaults included.</param>
/// <param name="Warnings">What the user should know about how the input was read.</param>
/// <param name="Reconstruction">What had to be worked out for a catalogue model.</param>
internal sealed record LoadedModel(
    ModelRequest Request,
    Problem Problem,
    IReadOnlyDictionary<string, string> Constants,
    IReadOnlyList<string> Warnings,
    string? Reconstruction
)
{
    /// <summary>What is asked, with the constants in effect.</summary>
    public string Description =>
        Constants.Count == 0
            ? Problem.Description
            : $"{Problem.Description} at {string.Join(", ", Constants.Select(constant => $"{constant.Key}={constant.Value}"))}";

    public static LoadedModel Load(ModelRequest request)
    {
        (CatalogueEntry Entry, int[] Sizes)? builtIn = Catalogue.Find(request.Model);
        Settings settings = new(request.Settings, builtIn?.Entry.Defaults ?? new Dictionary<string, string>());
        List<string> warnings = [];
        Problem problem = builtIn is (CatalogueEntry entry, int[] sizes)
            ? entry.Build(sizes, request, settings)
            : FromFile(request, settings, warnings);
        warnings.AddRange(settings.Unused.Select(name => $"{request.Model}: '{name}' is set, but nothing uses it"));
        if (problem is NetworkProblem network && !network.IsConnectedBy(link => network.Links[link].FailureProbability < 1))
            warnings.Add($"{request.Model}: no path of links that can work joins the terminals, so the unreliability is 1");
        return new(request, problem, settings.Used, warnings, builtIn?.Entry.Reconstruction);
    }

    private static Problem FromFile(ModelRequest request, Settings settings, List<string> warnings)
    {
        ModelFormat format = ModelFormat.All.FirstOrDefault(format => format.Claims(request.Model))
            ?? throw new InputException(
                $"'{request.Model}' is neither a catalogue model (see 'rareverify list') nor a file that ends in "
                    + string.Join(", ", ModelFormat.All.SelectMany(format => format.Extensions))
            );
        SourceText source = SourceText.FromFile(request.Model);
        Problem problem = InputException.At(source.At(0), () => format.Read(source, request, settings));
        warnings.AddRange(source.Warnings);
        return problem;
    }
}
