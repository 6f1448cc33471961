using FsCheck;
using RareVerify.Hunting;
using RareVerify.Studies;

namespace RareVerify.NUnit;

/// <summary>FsCheck generators of small models. They shrink, and each prints as a file that the tool reads.</summary>
public static class RandomModels
{
    /// <summary>Multigraphs of up to 8 nodes and 14 links, with parallel links, self-loops, isolated nodes and any set of terminals.</summary>
    /// <param name="failureProbabilities">Each link takes one of these. By default they are mild enough for crude sampling, and include 0 and 1.</param>
    public static Arbitrary<Model> Networks(params string[] failureProbabilities) => ModelGenerators.Networks(failureProbabilities);

    /// <summary>
    /// Repairable systems of 2 or 3 types of component, in continuous or discrete time, with group repairs and failures that
    /// spread. Failure rates are multiples of eps, which is 0.01, or of its square.
    /// </summary>
    /// <param name="measure">As on the command line; gamma by default.</param>
    /// <param name="time">The measure's time bound.</param>
    public static Arbitrary<Model> Chains(string? measure = null, string? time = null) =>
        ModelGenerators.Chains(system => system.WithOption(nameof(measure), measure).WithOption(nameof(time), time));
}
