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

    /// <summary>The formats that claim a file by its name, each with its kind. There is at least one.</summary>
    public static (ProblemKind Kind, ModelFormat Format)[] FormatsOf(string fileName)
    {
        (ProblemKind, ModelFormat)[] claiming =
        [
            .. from kind in ProblemKinds.All from format in kind.Formats where format.Claims(fileName) select (kind, format),
        ];
        return claiming is not []
            ? claiming
            : throw new InputException(
                $"'{fileName}' is neither a catalogue model (see 'rareverify list') nor a file that ends in "
                    + string.Join(", ", Formats.SelectMany(format => format.Extensions).Distinct())
            );
    }

    [GeneratedRegex("[A-Z]")]
    private static partial Regex SizeLetter();
}
