using RareVerify.Models;
using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators;

/// <summary>
/// The randomness for preparing an estimator. Give each purpose its own <see cref="StreamKey.For"/>: spelling out an
/// option that a pilot would have chosen then changes nothing else.
/// </summary>
internal sealed class Pilot(StreamKey key, RunControl control, ExactAid exact, EstimatorRegistry builtIn)
{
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

    /// <summary>The estimators of the problem's kind.</summary>
    public EstimatorRegistry BuiltIn => builtIn;

    /// <summary>Finds an estimator that an option names.</summary>
    public Func<EstimatorSpec, Method> Find { get; init; } = spec => new BuiltInMethod(spec);

    /// <summary>Whether the user waits seconds and not minutes, so that listing a large chain cannot pay.</summary>
    public bool IsHurried => Time?.Seconds < 60;

    /// <summary>Null if the estimate may take any time.</summary>
    public TimeLimit? Time { get; init; }

    public RandomStream Stream(string purpose) => Key.For(purpose).Stream(0, control);

    /// <summary>A pilot run that several of auto's candidates need is made once.</summary>
    public T Shared<T>(string name, Func<T> make)
        where T : notnull => (T)(Made.TryGetValue(name, out object? made) ? made : Made[name] = make());

    public Pilot For(string purpose) => new(Key.For(purpose), control, exact, builtIn) { Time = Time };

    /// <summary>The same streams and shared runs, under other limits.</summary>
    public Pilot Under(RunControl limits) => new(Key, limits, exact, builtIn) { Time = Time, Find = Find, Made = Made };

    /// <summary>For another problem on the same model.</summary>
    public Pilot On(Problem problem) => new(Key.For("inner"), control, exact.On(problem), builtIn) { Time = Time };

    private Dictionary<string, object> Made { get; init; } = [];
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
