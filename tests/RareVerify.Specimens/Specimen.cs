using RareVerify.Estimators;
using RareVerify.Studies;

namespace RareVerify.Specimens;

/// <summary>An estimator with a planted fault, beside the same code without it.</summary>
/// <param name="Name">The faulty one's name; the sound one's has "sound-" before it.</param>
/// <param name="Fault">What is wrong.</param>
/// <param name="Model">Where both are tried.</param>
/// <param name="Replications">For both.</param>
/// <param name="Make">Makes either from its name and whether it has the fault.</param>
public sealed record Specimen(string Name, string Fault, Model Model, long Replications, Func<string, bool, Estimator> Make)
{
    public static IReadOnlyList<Specimen> All { get; } =
    [
        .. NetworkSpecimens.All,
        .. ImportanceSpecimens.All,
        .. SplittingSpecimens.All,
        .. RestartSpecimens.All,
        .. RunSpecimens.All,
        .. GrossSpecimens.All,
    ];

    /// <summary>Makes this assembly a plug-in.</summary>
    public static IEnumerable<Estimator> Estimators => All.SelectMany(specimen => new[] { specimen.Faulty, specimen.Sound });

    /// <summary>Whether the fault is too small for any sample, and only exhaustive replay can show it.</summary>
    public bool NeedsReplay { get; init; }

    /// <summary>What is asked for besides the usual checks.</summary>
    public CheckOptions Options { get; init; } = new();

    /// <summary>Whether no sample can prove the fault, so that it counts as caught when <c>tail</c> withholds the pass.</summary>
    public bool HasInfiniteVariance { get; init; }

    /// <summary>Whether the sample is too short for even the sound one to pass.</summary>
    public bool IsTooShortToPass { get; init; }

    public Estimator Faulty => Make(Name, true);

    public Estimator Sound => Make($"sound-{Name}", false);

    public override string ToString() => Name;
}
