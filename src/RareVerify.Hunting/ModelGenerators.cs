using FsCheck;
using FsCheck.Fluent;
using RareVerify.Kinds;
using RareVerify.Studies;

namespace RareVerify.Hunting;

/// <summary>Small awkward models that shrink. Each is read from the text of a file, so what is printed is just what was tried.</summary>
internal static class ModelGenerators
{
    public static Arbitrary<Model> Networks(string[] probabilities, Func<ModelRequest, ModelRequest>? asking = null) =>
        Shrinking(RandomNetwork.Generator(probabilities is [] ? RandomNetwork.MildProbabilities : probabilities), asking);

    /// <param name="asking">Adds the measure and the constants.</param>
    public static Arbitrary<Model> Chains(Func<ModelRequest, ModelRequest> asking) => Shrinking(RandomSystem.Generator, asking);

    public static Model[] Draw(this Arbitrary<Model> models, int count, ulong seed) => models.Generator.Sample(count, new Rnd(seed), 10);

    private static Arbitrary<Model> Shrinking<T>(Gen<T> blueprints, Func<ModelRequest, ModelRequest>? asking)
        where T : IBlueprint
    {
        Model Built(IBlueprint blueprint) => new Generated(blueprint, Model.Load(asking?.Invoke(blueprint.Request) ?? blueprint.Request));
        return Arb.From(blueprints.Select(one => Built(one)), model => (model as Generated)?.Blueprint.Smaller().Select(Built) ?? []);
    }

    private sealed class Generated(IBlueprint blueprint, Model read) : Model(read)
    {
        public IBlueprint Blueprint => blueprint;
    }
}
