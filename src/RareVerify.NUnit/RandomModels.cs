using FsCheck;
using FsCheck.Fluent;
using RareVerify.NUnit.Generators;
using RareVerify.Studies;

namespace RareVerify.NUnit;

/// <summary>FsCheck generators of small models. They shrink, and each prints as a file that the tool reads.</summary>
public static class RandomModels
{
    private static readonly string[] Mild = ["0", "1", "0.5", "0.1", "0.3", "0.9", "0.05", "0.2"];

    /// <summary>Multigraphs of up to 8 nodes and 14 links, with parallel links, self-loops, isolated nodes and any set of terminals.</summary>
    /// <param name="failureProbabilities">Each link takes one of these. By default they are mild enough for crude sampling, and include 0 and 1.</param>
    public static Arbitrary<Model> Networks(params string[] failureProbabilities) =>
        Shrinking(RandomNetwork.Generator(failureProbabilities is [] ? Mild : failureProbabilities));

    /// <summary>
    /// Repairable systems of 2 or 3 types of component, in continuous or discrete time, with group repairs and failures that
    /// spread. Failure rates are multiples of eps, which is 0.01.
    /// </summary>
    /// <param name="measure">As on the command line; gamma by default.</param>
    /// <param name="time">The measure's time bound.</param>
    public static Arbitrary<Model> Chains(string? measure = null, string? time = null) =>
        Shrinking(RandomSystem.Generator.Select(system => system with { Measure = measure, Time = time }));

    private static Arbitrary<Model> Shrinking<T>(Gen<T> blueprints)
        where T : IBlueprint =>
        Arb.From(blueprints.Select(blueprint => Built(blueprint)), model => (model as Generated)?.Blueprint.Smaller().Select(Built) ?? []);

    // Reading the file makes sure that what is printed is just what was tried.
    private static Model Built(IBlueprint blueprint) => new Generated(blueprint, Model.Load(blueprint.Request));

    private sealed class Generated(IBlueprint blueprint, Model read) : Model(read)
    {
        public IBlueprint Blueprint => blueprint;
    }
}
