using System.Text.RegularExpressions;
using RareVerify.Kinds;
using RareVerify.Numerics;

namespace RareVerify.Studies.Catalogue;

/// <summary>A built-in model of some kind, with the sizes in its name.</summary>
internal sealed record NamedModel(ProblemKind Kind, CatalogueEntry Entry, int[] Sizes);

/// <summary>The models and formats of every kind.</summary>
internal static partial class ModelCatalogue
{
    private const int LargestSize = 1_000_000;

    public static IEnumerable<CatalogueEntry> Entries => ProblemKinds.All.SelectMany(kind => kind.Catalogue);

    public static IEnumerable<ModelFormat> Formats => ProblemKinds.All.SelectMany(kind => kind.Formats);

    /// <summary>Null if no built-in model has this name.</summary>
    public static NamedModel? Find(string name)
    {
        int Size(Group digits) => (int)NumberText.Whole($"a size in {name}", digits.Value, 1, LargestSize);

        IEnumerable<NamedModel> found =
            from kind in ProblemKinds.All
            from entry in kind.Catalogue
            let match = Regex.Match(name, $"^{SizeLetter().Replace(entry.Name, "([0-9]+)")}$")
            where match.Success
            select new NamedModel(kind, entry, [.. match.Groups.Values.Skip(1).Select(Size)]);
        return found.FirstOrDefault();
    }

    /// <summary>The format that claims a file, and its kind.</summary>
    public static (ProblemKind Kind, ModelFormat Format) FormatOf(string fileName)
    {
        foreach (ProblemKind kind in ProblemKinds.All)
        {
            if (kind.Formats.FirstOrDefault(format => format.Claims(fileName)) is ModelFormat format)
                return (kind, format);
        }

        throw new InputException(
            $"'{fileName}' is neither a catalogue model (see 'rareverify list') nor a file that ends in "
                + string.Join(", ", Formats.SelectMany(format => format.Extensions))
        );
    }

    [GeneratedRegex("[A-Z]")]
    private static partial Regex SizeLetter();
}
