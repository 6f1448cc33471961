using RareVerify.Models.Markov;
using RareVerify.Models.Markov.Measures;
using RareVerify.Numerics;

namespace RareVerify.Estimators.Markov.Regenerative;

/// <summary>
/// Measure-specific importance sampling (Goyal et al. 1992). The mean time to failure is a crude cycle's mean length over p, which
/// biased cycles estimate; unavailability is their time down over a cycle's whole length. A replication is a group of cycles.
/// </summary>
internal sealed class Msis(EstimatorSpec spec) : IEstimator<MarkovProblem>
{
    private readonly WideDouble? _share = spec.Probability("crude");

    public static EstimatorDefinition Definition { get; } =
        EstimatorDefinition.For(
            "msis",
            "crude cycles over biased ones, for mttf and long-run unavailability",
            ["crude", "change"],
            spec => new Msis(spec),
            (MarkovProblem problem) => problem.Measure.Is(MeasureDefinition.MeanTimeToFailure, MeasureDefinition.LongRunUnavailability)
        ) with
        {
            ForwardsOptions = true,
        };

    public PreparedEstimator Prepare(MarkovProblem problem, Pilot pilot)
    {
        Regeneration cycles = new(spec, [.. Definition.Options], problem, pilot);

        Func<CycleWalker, WideDouble> length = walker => walker.MeanLength(),
            rare = cycles.IsLongRun ? walker => walker.TimeDown() : walker => walker.Biased();
        WideDouble share = _share ?? cycles.Allocate(length, rare, pilot).CrudeShare;
        double odds = Math.Clamp((share / (1 - share)).ToDouble(), 1e-6, 1e6);
        (CycleSampler crude, CycleSampler biased) = (
            cycles.Sampler(length, (int)Math.Max(1, Math.Round(odds))),
            cycles.Sampler(rare, (int)Math.Max(1, Math.Round(1 / odds)))
        );
        return new(
            cycles.Bias.Filled(Definition.Name, ("crude", $"{share}")),
            cycles.IsLongRun ? biased with { Denominator = crude } : crude with { Denominator = biased },
            Note: cycles.Bias.Note
        )
        {
            CostOfWork = 1.5,
        };
    }
}
