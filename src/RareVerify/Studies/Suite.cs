using RareVerify.Checks;
using RareVerify.Estimators;
using RareVerify.Formats;

namespace RareVerify.Studies;

/// <summary>One estimator on one model.</summary>
internal sealed record Case(ModelRequest Model, EstimatorSpec Estimator)
{
    /// <summary>Null for all that apply.</summary>
    public IReadOnlyList<ICheck>? Checks { get; init; }

    /// <summary>Null to let a pilot run choose.</summary>
    public long? Replications { get; init; }

    /// <summary>Known weaknesses: the verdict that some checks are meant to give.</summary>
    public IReadOnlyDictionary<string, Verdict> Expected { get; init; } = new Dictionary<string, Verdict>();

    /// <summary>Where a suite defines the case.</summary>
    public SourceLocation? Location { get; init; }

    public string Name => $"{Model} {Estimator}";
}

/// <summary>Cases that are run and judged together, under one alpha.</summary>
internal sealed record Suite(string Name, IReadOnlyList<Case> Cases)
{
    public const string Default = "quick";

    public static IReadOnlyList<(string Name, string Summary)> BuiltIn { get; } =
    [(Default, "every estimator against the oracles, in under a minute")];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>A built-in suite by its name, or else a YAML file.</summary>
    public static Suite Load(string nameOrPath)
    {
        if (BuiltIn.Any(suite => suite.Name == nameOrPath))
            return SuiteReader.Read(SourceText.FromResource(nameOrPath + ".yaml"));
        return Path.Exists(nameOrPath) || Path.HasExtension(nameOrPath)
            ? SuiteReader.Read(SourceText.FromFile(nameOrPath))
            : throw new InputException(
                $"'{nameOrPath}' is neither a built-in suite ({string.Join(", ", BuiltIn.Select(suite => suite.Name))}) nor a file"
            );
    }
}
