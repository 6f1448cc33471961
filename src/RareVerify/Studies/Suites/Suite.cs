using RareVerify.Formats;
using RareVerify.Studies.Cases;
using RareVerify.Studies.Catalogue;
using RareVerify.Studies.Papers;

namespace RareVerify.Studies.Suites;

/// <summary>Cases that are run and judged together, under one alpha.</summary>
internal sealed record Suite(string Name, IReadOnlyList<Case> Cases)
{
    public const string Default = "quick";

    public static IReadOnlyList<(string Name, string Summary)> BuiltIn { get; } =
    [
        (Default, "every estimator against the oracles, in under a minute"),
        ("robustness", "the nine robustness properties across the catalogue"),
        ("hitting-time", "the estimators of the time to failure, as in Glynn et al."),
        (PaperTables.SuiteName, "the tables of the five papers, with printed, exact and our figures"),
    ];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>What its file asks of all its cases. <see cref="Load"/> applies them.</summary>
    public SuiteDemands? Demands { get; init; }

    public static bool IsBuiltIn(string name) => BuiltIn.Any(suite => suite.Name == name);

    /// <summary>A built-in suite by its name, or else a YAML file.</summary>
    public static Suite Load(string nameOrPath, EstimatorCatalogue plugins, SuiteDemands? demands = null)
    {
        Suite suite = Read(nameOrPath, plugins);
        return (demands ?? new()).Or(suite.Demands).AppliedTo(suite);
    }

    private static Suite Read(string nameOrPath, EstimatorCatalogue plugins)
    {
        if (nameOrPath == PaperTables.SuiteName)
            return PaperTables.Suite;
        if (IsBuiltIn(nameOrPath))
            return SuiteReader.Read(SourceText.FromResource(nameOrPath + ".yaml"), plugins);
        return Path.Exists(nameOrPath) || Path.HasExtension(nameOrPath)
            ? SuiteReader.Read(SourceText.FromFile(nameOrPath), plugins)
            : throw new InputException(
                $"'{nameOrPath}' is neither a built-in suite ({string.Join(", ", BuiltIn.Select(suite => suite.Name))}) nor a file"
            );
    }
}
