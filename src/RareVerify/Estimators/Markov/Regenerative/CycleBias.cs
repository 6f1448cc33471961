using RareVerify.Estimators.Contest;
using RareVerify.Models;
using RareVerify.Models.Markov;

namespace RareVerify.Estimators.Markov.Regenerative;

/// <summary>The change of measure for an estimator's biased cycles: the one that its option <c>change</c> names, or else the best for gamma.</summary>
internal sealed class CycleBias
{
    private readonly EstimatorSpec _chosen;

    /// <param name="spec">The change of measure takes any option that is not <paramref name="own"/>.</param>
    /// <param name="own">The estimator's options.</param>
    /// <param name="problem">With any measure.</param>
    /// <param name="pilot">For the choices left open.</param>
    /// <param name="candidates">Null for the usual ones.</param>
    public CycleBias(EstimatorSpec spec, string[] own, MarkovProblem problem, Pilot pilot, string[]? candidates = null)
    {
        MarkovProblem gamma = problem.Asking(Measure.Gamma);
        Pilot inner = pilot.On(gamma);
        if (spec.Text("change") is null)
            spec.RequireOnly(own);
        PreparedEstimator chosen = spec.Text("change") is string name
            ? pilot.Find(spec.Forwarded(name, own)).Bind(gamma, pilot.BuiltIn)(inner)
            : new PilotContest(
                [.. (candidates ?? Usual(problem)).Select(usual => new Candidate(pilot.BuiltIn.Bind(new(usual), gamma)))],
                inner
            ).Winner();
        Change = chosen.Scheme switch
        {
            ImportanceScheme importance => importance.Change,
            IndicatorScheme => null,
            _ => throw new InputException(
                $"option change of {spec.Name} must name a change of measure, such as bfb, zva or swap, and {chosen.Spec.Name} is none"
            ),
        };
        (_chosen, HasInfiniteVariance) = (chosen.Spec, inner.Exact.CheapMoments(chosen.Scheme) is { Variance.IsFinite: false });
    }

    /// <summary>Null for none.</summary>
    public IChangeOfMeasure? Change { get; }

    public bool HasInfiniteVariance { get; }

    public string? Note => HasInfiniteVariance ? $"{_chosen.Name} has an infinite variance here, so no interval can be trusted" : null;

    /// <summary>The estimator with these options, and then the change of measure's.</summary>
    public EstimatorSpec Filled(string name, params (string Key, string Value)[] options) =>
        new(name, [.. options, ("change", _chosen.Name), .. _chosen.Options]);

    // A queue has no eps. The exact variances, or else pilot runs, overrule this order.
    private static string[] Usual(MarkovProblem problem) =>
        problem.Insight is IModelInsight text && text.Constant("eps") is null
            ? ["swap", "zva", "bfb", "crude"]
            : ["zva", "bfb", "swap", "crude"];
}
