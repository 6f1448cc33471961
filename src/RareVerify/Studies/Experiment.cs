using RareVerify.Estimators;
using RareVerify.Exact;
using RareVerify.Models;
using RareVerify.Models.Markov;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Studies;

/// <summary>
/// An estimator made ready for a problem, with its streams. They follow from the seed, the problem's hash and the
/// filled-in estimator, so a case draws the same numbers alone as in any suite.
/// </summary>
internal sealed record Experiment(PreparedEstimator Estimator, StreamKey ProblemKey)
{
    public const ulong DefaultSeed = 1;

    // Up to this size, an estimator's exact moments take about as long as its pilot run.
    private const int FewStates = 20_000;

    private Func<SamplingScheme?, Moments?> CheapMoments { get; init; } = _ => null;

    public StreamKey Streams => ProblemKey.For(Estimator.Spec.ToString());

    /// <summary>Whether pilot runs have shaped the estimator, so that another seed may give it another variance.</summary>
    public bool IsTuned { get; private init; }

    /// <summary>The estimator's exact variance or else its lookalike's, if its chain is small.</summary>
    public WideDouble? CheapVariance() => CheapMoments(Estimator.Scheme)?.Variance ?? LookalikeVariance(CheapMoments);

    /// <summary>Roughly the estimator's variance, by the exact one of a scheme like it.</summary>
    public WideDouble? LookalikeVariance(Func<SamplingScheme, Moments?> momentsOf) =>
        LimitException.OrNull(() =>
            Estimator.Lookalike?.Invoke() is (SamplingScheme scheme, int replications) ? momentsOf(scheme)?.Variance / replications : null
        );

    public static Experiment Prepare(Problem problem, Method method, ulong seed, RunControl control) =>
        Prepare(new Reference(problem, new(), control), method, seed, control);

    public static Experiment Prepare(Reference reference, Method method, ulong seed, RunControl control)
    {
        (StreamKey key, ExactAid aid) = (StreamKey.FromSeed(seed).For(reference.Problem.Hash), Aid(reference, control));
        Pilot pilot = new(key.For("pilot"), control.Quiet(), aid) { Find = (method.Neighbours ?? new()).Find };
        PreparedEstimator estimator = method.Bind(reference.Problem)(pilot);
        return new(estimator, key) { CheapMoments = aid.CheapMoments, IsTuned = pilot.HasDrawn };
    }

    /// <summary>With runs of so many cycles, which tell their distribution function at these times.</summary>
    public Experiment WithRuns(RunPlan plan, long cycles, WideDouble[] times) =>
        this with
        {
            Estimator = Estimator with
            {
                Spec = Estimator.Spec.With("cycles", Figure.Plain(cycles)),
                Sampler = plan.Sampler(cycles, times),
                Runs = plan with { Cycles = cycles },
            },
        };

    private static ExactAid Aid(Reference reference, RunControl control)
    {
        Lazy<Reference?> small = new(() =>
            reference.Problem is MarkovProblem { Measure: { Time: null, Level: null } }
            && new Reference(reference.Problem, new(MaxStates: FewStates), control.Quiet()) is Reference cheap
            && LimitException.OrNull(() => cheap.Exact) is not null
                ? cheap
                : null
        );
        return new(
            reference.StateValues,
            scheme => scheme is null ? null : small.Value?.MomentsOf(scheme)?.Moments,
            other => Oracles.Solve(other, new(), control.Quiet()).Value,
            other => Aid(new(other, new(), control), control)
        );
    }
}
