using RareVerify.Exact;
using RareVerify.Numerics;
using RareVerify.Studies.Sources;

namespace RareVerify.Studies.Cases.Robustness;

/// <summary>A case at one value of its rarity constant.</summary>
/// <param name="Value">The constant's.</param>
/// <param name="Exact">The right value there.</param>
/// <param name="Source">The estimator, prepared there.</param>
/// <param name="Score">Its exact moments, if they are known.</param>
internal sealed record RarityStage(WideDouble Value, WideDouble Exact, SampleSource Source, ScoreMoments? Score)
{
    public static RarityStage At(CaseContext context, string constant, string value)
    {
        context.Control.Stage?.Invoke($"{context.Case.Name} at {constant}={value}");
        Model rarer = Model.Load(context.Model.Request.With(constant, value));
        Reference reference = rarer.Reference(context.Options.Oracle, context.Control.Quiet());
        WideDouble exact = reference.Exact.Value;
        if (!(exact > 0 && exact < 1))
            throw new LimitException($"at {constant}={value} the exact value is {exact}, and no rare event's probability");

        SampleSource source = SampleSource.Open(context.Case.Estimator, rarer, reference, context.Options.Seed, context.Control);
        return new(WideDouble.Parse(rarer.Constant(constant)!), exact, source, reference.MomentsOf(source.Scheme));
    }
}
