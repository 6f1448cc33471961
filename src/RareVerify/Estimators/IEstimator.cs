using RareVerify.Models;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators;

/// <summary>A method, with the options that its user gave.</summary>
internal interface IEstimator<in TProblem>
    where TProblem : Problem
{
    /// <summary>Does once what all replications share: pilot runs and tables. It draws from the pilot's streams alone.</summary>
    PreparedEstimator Prepare(TProblem problem, Pilot pilot);
}

/// <summary>
/// The randomness for preparing an estimator. Give each purpose its own <see cref="StreamKey.For"/>: spelling out an
/// option that a pilot would have chosen then changes nothing else.
/// </summary>
internal sealed class Pilot(StreamKey key, RunControl control, ExactAid exact)
{
    private readonly Dictionary<string, object> _shared = [];

    public StreamKey Key
    {
        get
        {
            HasDrawn = true;
            return key;
        }
    }

    /// <summary>Whether the streams were asked for, so that the prepared estimator may depend on the seed.</summary>
    public bool HasDrawn { get; private set; }

    public RunControl Control => control;

    public ExactAid Exact => exact;

    /// <summary>Finds an estimator that an option names.</summary>
    public Func<EstimatorSpec, Method> Find { get; init; } = spec => new BuiltInMethod(spec);

    /// <summary>A pilot run that several of auto's candidates need is made once.</summary>
    public T Shared<T>(string name, Func<T> make)
        where T : notnull => (T)(_shared.TryGetValue(name, out object? made) ? made : _shared[name] = make());

    public Pilot For(string purpose) => new(Key.For(purpose), control, exact);

    /// <summary>For another problem on the same model.</summary>
    public Pilot On(Problem problem) => new(Key.For("inner"), control, exact.On(problem));
}

/// <summary>What an estimator may ask of the oracles, as functions, since it must not use their code.</summary>
/// <param name="StateValues">Solves the chain, and gives the measure from any state.</param>
/// <param name="CheapMoments">The exact moments of a scheme, if they take no longer than a pilot run.</param>
/// <param name="Value">Solves any problem.</param>
/// <param name="On">The same aid for another problem.</param>
internal sealed record ExactAid(
    Func<Func<int[], WideDouble>> StateValues,
    Func<SamplingScheme?, Moments?> CheapMoments,
    Func<Problem, WideDouble> Value,
    Func<Problem, ExactAid> On
);

/// <summary>An estimator from a function.</summary>
internal sealed class FunctionEstimator<TProblem>(Func<TProblem, Pilot, PreparedEstimator> prepare) : IEstimator<TProblem>
    where TProblem : Problem
{
    public PreparedEstimator Prepare(TProblem problem, Pilot pilot) => prepare(problem, pilot);
}

/// <param name="Spec">The estimator with every option filled in.</param>
/// <param name="Sampler">Its replications.</param>
/// <param name="Scheme">What an oracle needs for its exact moments, if it has a plain description.</param>
/// <param name="Note">Anything that the user should know about the choices made.</param>
internal sealed record PreparedEstimator(EstimatorSpec Spec, ISampler Sampler, SamplingScheme? Scheme = null, string? Note = null)
{
    /// <summary>Roughly how long a unit of its work takes, where crude sampling's takes 1. <see cref="Auto"/> weighs work by it.</summary>
    public double CostOfWork
    {
        get => field * Sampler.Slowdown;
        init;
    } = 1;

    /// <summary>The units of work that take this estimator about as long as the usual ones take for a budget.</summary>
    public double Afforded(double budget) => budget / Math.Max(Math.Min(1, Sampler.Slowdown), CostOfWork / 3);

    /// <summary>
    /// For an estimator without exact moments: a scheme that draws the same paths about as often, and how many of its
    /// replications make one of these. Its exact variance tells when a sample has missed rare paths.
    /// </summary>
    public Func<(SamplingScheme Scheme, int Replications)>? Lookalike { get; init; }

    /// <summary>Whether no branch is so unlikely that a pilot run would miss it. Only then does a small sampled variance mean a small one.</summary>
    public bool DrawsEveryWay { get; init; }

    /// <summary>Whether each replication is a whole run, which states its own error.</summary>
    public bool YieldsRuns { get; init; }

    /// <summary>Null unless its runs can have any number of cycles.</summary>
    public RunPlan? Runs { get; init; }

    /// <summary>What the estimator has to say of a finished run.</summary>
    public Func<Tally, string?>? Remark { get; init; }
}
